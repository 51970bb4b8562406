package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.frontend.CheckedMontage;
import dev.sharpwave.detect.internal.frontend.HoleBridge;
import dev.sharpwave.detect.internal.frontend.HoleReporter;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;
import java.util.Locale;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Takes recorded frames and gaps, bridges short holes, applies the montage, and runs the blocks.
 */
public final class Engine {
  private static final int DERIVED_SAMPLES = 1 << 17;

  private final Derivation derivation;
  private final HoleBridge bridge;
  private final HoleReporter holes;
  private final @Nullable CheckedMontage montage;
  private final Blocks blocks;
  private final int sliceFrames;
  private final float[] derived;

  /** The frames that the blocks have had or have been told are missing. */
  private long passed;

  /**
   * Missing frames that will be bridged if the signal goes on now, and those of them not yet told.
   */
  private long shortGapFrames;

  private long untoldGapFrames;

  /** The length of the gap that the blocks are paused in. */
  private long gapFrames;

  private long searchedFrames;
  private boolean inSearch;

  /** An engine that uses the caller's thread and {@code threads - 1} of the executor's. */
  public Engine(Plan plan, Executor executor, int threads, Listener listener) {
    derivation = plan.derivation();
    int channels = plan.channels().channelCount();
    montage = derivation.montage() == Montage.AS_RECORDED ? null : new CheckedMontage(derivation);
    blocks = new Blocks(plan, montage, executor, threads, listener);
    bridge = new HoleBridge(derivation, new BridgeOutput());
    holes = new HoleReporter(rateHz(), blocks::queue);
    int safeFrames = (int) (ActiveLaneCounts.SAFE_SECONDS * rateHz());
    sliceFrames =
        derivation.isIdentity() ? safeFrames : Math.min(safeFrames, DERIVED_SAMPLES / channels);
    derived = new float[derivation.isIdentity() ? 0 : sliceFrames * channels];
  }

  /** Tells the listener what the detectors had to say as they started. */
  public void begin() {
    blocks.deliver();
  }

  /**
   * Before any frame, takes over what an engine that has finished learned of the same electrodes.
   */
  public void continueFrom(Engine earlier) {
    blocks.searches.forEach(search -> earlier.blocks.searches.forEach(search::continueFrom));
  }

  /** Frames so far, gaps included. */
  public long position() {
    return passed + bridge.waitingFrames() + shortGapFrames;
  }

  /** Whether something threw in the middle of a search, and so left the blocks out of step. */
  public boolean isBroken() {
    return inSearch;
  }

  /** Searches interleaved frames of the recorded channels. */
  public void process(float[] recorded, int firstFrame, int frames) {
    inSearch = true;
    if (frames > 0 && shortGapFrames > 0) {
      int missing = (int) shortGapFrames;
      if (untoldGapFrames > 0) {
        holes.addGap(untoldGapFrames);
      }
      shortGapFrames = 0;
      untoldGapFrames = 0;
      bridge.bridge(missing);
    }
    for (int done = 0; done < frames; ) {
      if (position() >= holes.dueFrame()) {
        holes.endPeriod(position());
      }
      // A period that begins within a slice cannot also end in it.
      int count =
          (int) Math.min(Math.min(frames - done, sliceFrames), holes.dueFrame() - position());
      bridge.process(recorded, firstFrame + done, count);
      done += count;
    }
    inSearch = false;
    blocks.deliver();
  }

  /** Frames are missing here. */
  public void skip(long frames) {
    if (frames == 0) {
      return;
    }
    if (gapFrames == 0 && bridge.canBridge(shortGapFrames + frames)) {
      boolean told = untoldGapFrames == 0 && holes.tellsSingly(position());
      shortGapFrames += frames;
      untoldGapFrames += told ? 0 : frames;
      if (told) {
        reportGap(frames, "so short a gap is bridged");
      }
      return;
    }
    long untold = untoldGapFrames + frames;
    shortGapFrames += frames;
    breakOff();
    blocks.interrupt(passed - gapFrames, seconds(gapFrames));
    boolean relearn = seconds(gapFrames) > LaneHealth.LONG_BREAK_SECONDS;
    reportGap(
        untold,
        "searching resumes "
            + Text.plain(relearn ? LaneHealth.WARM_UP_SECONDS : LaneHealth.SETTLE_SECONDS)
            + " s after them");
  }

  /** The signal has ended. */
  public void finish() {
    long untold = untoldGapFrames;
    breakOff();
    blocks.interrupt(passed - gapFrames, Double.POSITIVE_INFINITY);
    if (untold > 0) {
      reportGap(untold, "the signal ends there");
    }
    holes.endPeriod(passed);
    if (seconds(searchedFrames) <= LaneHealth.WARM_UP_SECONDS) {
      tooShort("nothing was searched, because the first 2 s only set the baseline");
    } else {
      blocks.searches.forEach(search -> search.unfinishedWarmUp().ifPresent(this::tooShort));
    }
    blocks.deliver();
  }

  /** Stops the blocks, and makes a real gap of the frames that were to be bridged. */
  private void breakOff() {
    long missing = shortGapFrames;
    shortGapFrames = 0;
    untoldGapFrames = 0;
    if (gapFrames == 0) {
      inSearch = true;
      bridge.interrupt(missing);
      inSearch = false;
      if (montage != null) {
        montage.interrupt();
      }
      blocks.pause(passed);
    }
    passed += missing;
    gapFrames += missing;
  }

  /** Tells of the frames just before the present position. */
  private void reportGap(long frames, String consequence) {
    long from = position() - frames;
    String message =
        String.format(
            Locale.ROOT,
            "%d frames (%.3f s) are missing from %.3f s on; %s",
            frames,
            seconds(frames),
            seconds(from),
            consequence);
    blocks.queue(Status.of(Status.Kind.GAP, from, rateHz(), message).lasting(frames));
    blocks.deliver();
  }

  private void tooShort(String consequence) {
    String message =
        String.format(
            Locale.ROOT,
            "the signal is too short, at %.3f s: %s",
            seconds(searchedFrames),
            consequence);
    blocks.queue(Status.of(Status.Kind.TOO_SHORT, passed, rateHz(), message));
  }

  private double seconds(long frameCount) {
    return frameCount / rateHz();
  }

  private double rateHz() {
    return derivation.output().sampleRateHz();
  }

  /** Derives the montage from what the bridge passes on, and has it searched. */
  private final class BridgeOutput implements HoleBridge.Output {
    private long arrivedFrame;

    @Override
    public void pass(float[] recorded, int firstFrame, int frames) {
      if (gapFrames > 0) {
        blocks.resume(passed, seconds(gapFrames));
        gapFrames = 0;
      }
      for (int done = 0; done < frames; ) {
        int count = Math.min(sliceFrames, frames - done);
        if (derivation.isIdentity()) {
          blocks.search(recorded, firstFrame + done, count, passed, arrivedFrame);
        } else if (montage == null) {
          derivation.apply(recorded, firstFrame + done, count, derived);
          blocks.search(derived, 0, count, passed, arrivedFrame);
        } else {
          count = montage.derive(recorded, firstFrame + done, count, derived);
          blocks.search(derived, 0, count, passed, arrivedFrame);
          montage.publish();
        }
        done += count;
        passed += count;
        searchedFrames += count;
      }
    }

    @Override
    public void bridged(int recordedChannel, int ahead, int frames, boolean ofGap) {
      arrivedFrame = passed + ahead + frames;
      for (int channel : derivation.channelsOf(recordedChannel)) {
        blocks.bridged(channel, passed + ahead, frames);
      }
      if (!ofGap) {
        holes.addInvalid(passed + ahead, frames);
      }
    }
  }
}
