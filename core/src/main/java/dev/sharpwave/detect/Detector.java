package dev.sharpwave.detect;

import dev.sharpwave.detect.internal.Coverage;
import dev.sharpwave.detect.internal.Engine;
import dev.sharpwave.detect.internal.ModelJury;
import dev.sharpwave.detect.internal.Plan;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Finds events in a signal on the caller's thread, causally. What it reports, and in what order,
 * depends only on the samples: not on how they are cut into chunks, nor on the number of threads.
 *
 * <p>For one thread at a time. The listener is called on that thread, from within {@link #process},
 * {@link #skip} and {@link #finish}, and must not call them itself. Nothing is allocated but the
 * notices, and a chunk's array is the caller's again once the call returns.
 *
 * <p>The first two seconds set each channel's baseline and are not searched.
 */
public final class Detector {
  private static final int DERIVED_SAMPLES = 1 << 17;

  private final int recordedChannels;
  private final Derivation derivation;
  private final float[] derived;
  private final Engine engine;
  private boolean finished;

  private Detector(Builder settings, Listener listener) {
    recordedChannels = settings.signal.channelCount();
    derivation = Derivation.of(settings.signal, settings.montage);
    derived = new float[derivation.isIdentity() ? 0 : DERIVED_SAMPLES];
    Coverage coverage = Coverage.of(settings.signal.sampleRateHz(), settings.kinds);
    Model model = settings.model == null ? ShippedModel.get() : settings.model;
    ModelJury jury = new ModelJury(ModelContents.of(model));
    Plan plan = new Plan(derivation.output(), coverage.kinds(), settings.mains, jury);
    engine = new Engine(plan, settings.executor, settings.threads, listener);
    coverage.leftOut().forEach(listener::onStatus);
    for (String label : derivation.unused()) {
      String message = "channel " + label + " has no neighbour to pair with, and is not searched";
      listener.onStatus(Status.ofChannel(Status.Kind.CHANNEL_LEFT_OUT, 0, label, message));
    }
  }

  /** Starts the settings of a detector for this signal. */
  public static Builder builder(SignalSpec signal) {
    return new Builder(Objects.requireNonNull(signal, "signal"));
  }

  /** The channels that are searched, after the montage. */
  public SignalSpec channels() {
    return derivation.output();
  }

  /** The number of frames so far, gaps included. */
  public long position() {
    return engine.position();
  }

  /** Searches the first {@code frames} frames of an interleaved array, in microvolts. */
  public void process(float[] samples, int frames) {
    process(samples, 0, frames);
  }

  /**
   * Searches some frames of an interleaved array, in microvolts.
   *
   * @throws IllegalArgumentException if the array does not hold those frames; none is then used
   * @throws IllegalStateException after {@link #finish}
   */
  public void process(float[] samples, int firstFrame, int frames) {
    requireUnfinished();
    long needed = ((long) firstFrame + frames) * recordedChannels;
    if (firstFrame < 0 || frames < 0 || needed > samples.length) {
      throw new IllegalArgumentException(
          "a chunk of %s samples does not hold %s frames of %s channels from frame %s on"
              .formatted(samples.length, frames, recordedChannels, firstFrame));
    }
    if (derivation.isIdentity()) {
      engine.process(samples, firstFrame, frames);
      return;
    }
    int slice = derived.length / channels().channelCount();
    for (int done = 0; done < frames; done += slice) {
      int count = Math.min(slice, frames - done);
      derivation.apply(samples, firstFrame + done, count, derived);
      engine.process(derived, 0, count);
    }
  }

  /**
   * Says that frames are missing here. Open events are closed, signal time moves on, the listener
   * gets a {@link Status.Kind#GAP}, and the break causes no false event.
   */
  public void skip(long frames) {
    requireUnfinished();
    if (frames < 0) {
      throw new IllegalArgumentException("a gap cannot be " + frames + " frames long");
    }
    engine.skip(frames);
  }

  /** Says that the signal has ended, which closes the open events. Further calls do nothing. */
  public void finish() {
    if (!finished) {
      finished = true;
      engine.finish();
    }
  }

  private void requireUnfinished() {
    if (finished) {
      throw new IllegalStateException("the detector has finished");
    }
  }

  /** A detector's settings. For one thread at a time; it can build any number of detectors. */
  public static final class Builder {
    private static final int MOST_THREADS = 1024;

    private final SignalSpec signal;
    private Set<EventKind> kinds = Set.of();
    private Montage montage = Montage.AS_RECORDED;
    private Mains mains = Mains.AUTO;
    private @Nullable Model model;
    private Executor executor = Runnable::run;
    private int threads = 1;

    private Builder(SignalSpec signal) {
      this.signal = signal;
    }

    /** Seeks only these kinds. By default it seeks every kind that the rate allows. */
    public Builder detect(EventKind... kinds) {
      if (kinds.length == 0) {
        throw new IllegalArgumentException("name at least one kind of event to detect");
      }
      this.kinds = EnumSet.copyOf(List.of(kinds));
      return this;
    }

    /** Searches this montage's channels. By default they are as recorded. */
    public Builder montage(Montage montage) {
      this.montage = Objects.requireNonNull(montage, "montage");
      return this;
    }

    /** Says which mains hum to remove. By default it is found on each channel. */
    public Builder mains(Mains mains) {
      this.mains = Objects.requireNonNull(mains, "mains");
      return this;
    }

    /** Uses this model in place of the one that ships with Sharpwave. */
    public Builder model(Model model) {
      this.model = Objects.requireNonNull(model, "model");
      return this;
    }

    /**
     * Splits the channels of each large chunk over the caller's thread and {@code threads - 1}
     * tasks on the executor. The call that brought the chunk waits for those that have begun.
     */
    public Builder parallel(Executor executor, int threads) {
      if (threads < 1 || threads > MOST_THREADS) {
        throw new IllegalArgumentException(
            threads + " threads were asked for; it must be 1 to " + MOST_THREADS);
      }
      this.executor = Objects.requireNonNull(executor, "executor");
      this.threads = threads;
      return this;
    }

    /**
     * Creates a detector, and tells the listener at once of any band or channel that is left out.
     *
     * @throws IllegalArgumentException if the rate, the labels or the model do not allow what was
     *     asked for
     */
    public Detector build(Listener listener) {
      return new Detector(this, Objects.requireNonNull(listener, "listener"));
    }
  }
}
