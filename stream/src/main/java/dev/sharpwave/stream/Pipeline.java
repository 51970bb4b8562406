package dev.sharpwave.stream;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.LslInlet;
import dev.sharpwave.lsl.MarkerOutlet;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.SearchProbe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Detector} on its own thread, between a source that must not wait and subscribers
 * that may be slow.
 *
 * <p>One thread at a time may call {@link #offer}, {@link #put} and {@link #skip}. They copy what
 * they need, so the arrays stay the caller's, and they allocate nothing. Any thread may call the
 * rest, a subscriber's included.
 */
public final class Pipeline implements AutoCloseable {
  private final Assembly parts;
  private final long closeTimeoutNanos;
  private final boolean readsItsSource;

  private Pipeline(Assembly parts, long closeTimeoutNanos, boolean readsItsSource) {
    this.parts = parts;
    this.closeTimeoutNanos = closeTimeoutNanos;
    this.readsItsSource = readsItsSource;
  }

  /** Describes a pipeline that the host will feed. */
  public static Builder builder(SignalSpec signal) {
    return new Builder(signal, null, () -> 0);
  }

  /**
   * Describes a pipeline that reads an LSL stream on a thread of its own. If detection falls
   * behind, the backlog waits in the connection. If the stream is lost, the pipeline says so and
   * closes. The inlet stays the caller's: pull nothing from it, and close it after the pipeline.
   */
  public static Builder builder(LslInlet inlet) {
    return new Builder(inlet.signal(), inlet::pull, inlet::clockOffsetSeconds);
  }

  /**
   * Hands over a chunk and returns at once, taking all of it or none. Frames that find no room
   * become a reported gap, so that later events keep their true times.
   *
   * @param samples microvolts, frame after frame; whole frames, of which the first {@code frames}
   *     are used
   * @param timestamps each frame's time in seconds on the source's clock, or null
   * @throws IllegalArgumentException if an array does not fit the signal or {@code frames}
   * @throws IllegalStateException if another thread is feeding the pipeline
   */
  public OfferResult offer(float[] samples, double @Nullable [] timestamps, int frames) {
    return intake().offer(samples, timestamps, frames);
  }

  /** As {@link #offer(float[], double[], int)}, without timestamps. */
  public OfferResult offer(float[] samples, int frames) {
    return offer(samples, null, frames);
  }

  /**
   * As {@link #offer(float[], double[], int)}, but waits for room, and so takes a chunk of any
   * size. For files and other sources that can be held up.
   *
   * @return {@code ACCEPTED}; or {@code CLOSED} or {@code FAILED}, perhaps after taking a part
   * @throws InterruptedException if interrupted while waiting; the rest of the chunk becomes a gap
   */
  public OfferResult put(float[] samples, double @Nullable [] timestamps, int frames)
      throws InterruptedException {
    return intake().put(samples, timestamps, frames);
  }

  /**
   * Says that the source lost this many frames. Returns at once; the gap is reported with the next
   * chunk. It is not for frames that {@code offer} refused, which are a gap already.
   */
  public void skip(long frames) {
    intake().skip(frames);
  }

  private Intake intake() {
    if (readsItsSource) {
      throw new IllegalStateException("this pipeline reads its own source and cannot be fed");
    }
    return parts.intake;
  }

  /**
   * Gives a listener its own queue and thread. It first hears the start-up statuses and which
   * channels are now bad, then everything from this moment on, one call at a time. If it throws,
   * hangs or falls behind, that is reported, and detection and the other subscribers carry on.
   *
   * @throws IllegalStateException if the pipeline has closed
   */
  public Subscription subscribe(Listener listener) {
    return parts.subscribers.add(Objects.requireNonNull(listener, "listener"));
  }

  /** The channels that events refer to: the signal's, after the montage. */
  public SignalSpec channels() {
    return parts.channels;
  }

  /**
   * The time of a frame, such as an event's onset, in seconds on the source's clock. Empty until a
   * chunk with timestamps has been searched. At least the last 16,384 frames are mapped to within a
   * tenth of a frame; any that are forgotten, or had no stamp, are reckoned at the nominal rate.
   */
  public OptionalDouble timestampOf(long frame) {
    return parts.clock.timestampOf(frame);
  }

  /** The counters and latencies so far. Allocates, so keep it off the acquisition thread. */
  public Metrics metrics() {
    return new Metrics(parts.intake, parts.counters);
  }

  /**
   * Waits until the pipeline has closed, and says whether it has. Besides {@link #close}, the loss
   * of an attached stream and a failure of detection each close it.
   */
  public boolean awaitClosed(Duration timeout) throws InterruptedException {
    TimeUnit.NANOSECONDS.timedJoin(parts.supervisor, TimeUnit.NANOSECONDS.convert(timeout));
    return !parts.supervisor.isAlive();
  }

  /**
   * Stops taking samples, searches all that were accepted, ends open events, delivers every notice
   * and ends the threads. It waits for that for at most {@link Builder#closeTimeout} and one more
   * second; what is then left is reported and dropped, and a busy subscriber is interrupted.
   *
   * <p>It can be repeated. In a subscriber's callback it returns at once, and the closing goes on.
   */
  @Override
  public void close() {
    parts.intake.close();
    if (!parts.threads.includeCurrent()) {
      Threads.join(
          parts.supervisor, System.nanoTime() + closeTimeoutNanos + Supervisor.OVERRUN_NANOS);
    }
  }

  /** Collects a pipeline's settings. Not thread-safe. */
  public static final class Builder {
    private static final int MAX_THREADS = 1024;
    private static final int MAX_QUEUE_NOTICES = 1 << 20;
    private static final long MAX_BUFFER_SAMPLES = 1 << 30;
    // 40 kB a channel, which keeps a fast signal's memory near that of a slow one.
    private static final int DEFAULT_BUFFER_FRAMES = 10_000;
    private static final Duration MAX_DURATION = Duration.ofDays(365);

    private final SignalSpec signal;
    private final @Nullable Source source;
    private final DoubleSupplier clockOffsetSeconds;
    private final Detector.Builder detector;
    private final List<Assembly.ListenerMaker> listeners = new ArrayList<>();
    private int threads = 1;
    private int bufferFrames;
    private int queueNotices = 8192;
    private WaitMode waitMode = WaitMode.IDLE;
    private @Nullable ThreadFactory threadFactory;
    private @Nullable String jmxName;
    private @Nullable SearchProbe probe;
    private long sourceTimeoutNanos = TimeUnit.MILLISECONDS.toNanos(1500);
    private long subscriberTimeoutNanos = TimeUnit.SECONDS.toNanos(2);
    private long closeTimeoutNanos = TimeUnit.SECONDS.toNanos(5);

    Builder(SignalSpec signal, @Nullable Source source, DoubleSupplier clockOffsetSeconds) {
      this.signal = signal;
      this.clockOffsetSeconds = clockOffsetSeconds;
      this.source = source;
      detector = Detector.builder(signal);
      double rateHz = signal.sampleRateHz();
      double frames = Math.ceil(Math.min(2 * rateHz, Math.max(DEFAULT_BUFFER_FRAMES, rateHz / 4)));
      bufferFrames = (int) Math.min(frames, (double) MAX_BUFFER_SAMPLES / signal.channelCount());
    }

    /** What to look for; by default, every kind that the rate allows. */
    public Builder detect(EventKind... kinds) {
      detector.detect(kinds);
      return this;
    }

    /** How to combine the channels; by default they are searched as recorded. */
    public Builder montage(Montage montage) {
      detector.montage(montage);
      return this;
    }

    /** Changes any other setting of the detector, such as its model. Runs {@code change} now. */
    public Builder detector(Consumer<Detector.Builder> change) {
      change.accept(detector);
      return this;
    }

    /** Splits the channels over this many threads; by default 1. The events are the same. */
    public Builder threads(int count) {
      threads = inRange("the number of threads", count, MAX_THREADS);
      return this;
    }

    /** Subscribes before the first sample, so that the listener misses nothing. */
    public Builder subscribe(Listener listener) {
      Objects.requireNonNull(listener, "listener");
      listeners.add((clock, position) -> listener);
      if (listener instanceof SearchProbe given) {
        probe = given;
      }
      return this;
    }

    /**
     * Adds a subscriber that pushes each confirmed event to {@code outlet}, stamped with its onset
     * on {@code lsl}'s clock. An attached stream's timestamps are corrected to that clock; a host's
     * must be on it already. Failing those, the onset is reckoned back from the newest frame.
     *
     * <p>The text is the kind, the subtype or {@code n/a}, the duration in seconds, the confidence
     * and the channel, joined by tabs. Close the outlet after the pipeline.
     */
    public Builder publishMarkers(Lsl lsl, MarkerOutlet outlet) {
      Objects.requireNonNull(lsl, "lsl");
      Objects.requireNonNull(outlet, "outlet");
      listeners.add(
          (clock, position) ->
              new MarkerPublisher(lsl, outlet, clock, clockOffsetSeconds, position));
      return this;
    }

    /**
     * How much signal may wait to be searched, and so the longest offer. By default 2 s, or 10,000
     * frames if that is less, but at least 0.25 s.
     */
    public Builder buffer(Duration length) {
      long frames = (long) Math.ceil(nanos("the buffer", length) * signal.sampleRateHz() / 1e9);
      long most = MAX_BUFFER_SAMPLES / signal.channelCount();
      bufferFrames = inRange("the buffer's length in frames", frames, most);
      return this;
    }

    /** How many notices may wait for each subscriber, rounded up to a power of 2; 8192 if unset. */
    public Builder subscriberQueue(int notices) {
      queueNotices = inRange("the length of a subscriber's queue", notices, MAX_QUEUE_NOTICES);
      return this;
    }

    /** How the threads wait for work; by default {@link WaitMode#IDLE}. */
    public Builder waitMode(WaitMode mode) {
      waitMode = Objects.requireNonNull(mode, "mode");
      return this;
    }

    /** Makes every thread of the pipeline; by default they are daemons named "sharpwave-...". */
    public Builder threadFactory(ThreadFactory factory) {
      threadFactory = Objects.requireNonNull(factory, "factory");
      return this;
    }

    /**
     * Shows {@link Pipeline#metrics} on the platform's MBean server until the pipeline closes, as
     * {@code dev.sharpwave:type=Pipeline,name=NAME}. If that is taken, {@code ,instance=2} or the
     * next free number is added. It opens no port.
     */
    public Builder jmx(String name) {
      if (name.isBlank()) {
        throw new IllegalArgumentException("the JMX name is blank");
      }
      jmxName = name;
      return this;
    }

    /** How overdue the next chunk may be before the source is reported lost; by default 1.5 s. */
    public Builder sourceTimeout(Duration timeout) {
      sourceTimeoutNanos = nanos("the source timeout", timeout);
      return this;
    }

    /** How long one callback may run before it is reported as hung; by default 2 s. */
    public Builder subscriberTimeout(Duration timeout) {
      subscriberTimeoutNanos = nanos("the subscriber timeout", timeout);
      return this;
    }

    /** How long {@link Pipeline#close} may spend on the backlog; by default 5 s. */
    public Builder closeTimeout(Duration timeout) {
      closeTimeoutNanos = nanos("the close timeout", timeout);
      return this;
    }

    /**
     * Builds the detector, allocates the buffers and starts the threads.
     *
     * @throws IllegalArgumentException if the signal cannot be searched as asked
     */
    public Pipeline start() {
      return start(
          (listener, workers) -> Engine.of(detector.parallel(workers, threads).build(listener)));
    }

    Pipeline start(BiFunction<Listener, Executor, Engine> newEngine) {
      var settings =
          new Settings(
              bufferFrames,
              queueNotices,
              threads,
              waitMode,
              threadFactory,
              sourceTimeoutNanos,
              subscriberTimeoutNanos,
              closeTimeoutNanos,
              jmxName,
              probe);
      var parts = new Assembly(signal, settings, newEngine, listeners, source);
      return new Pipeline(parts, closeTimeoutNanos, source != null);
    }

    private static int inRange(String what, long value, long most) {
      if (value < 1 || value > most) {
        throw new IllegalArgumentException(what + " is " + value + "; it must be 1 to " + most);
      }
      return (int) value;
    }

    private static long nanos(String what, Duration value) {
      if (value.isNegative() || value.isZero() || value.compareTo(MAX_DURATION) > 0) {
        throw new IllegalArgumentException(
            what + " is " + value + "; it must be above zero and at most a year");
      }
      return value.toNanos();
    }
  }
}
