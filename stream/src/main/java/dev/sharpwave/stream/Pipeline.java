package dev.sharpwave.stream;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.alert.internal.Webhook;
import dev.sharpwave.classify.ClassifiedSegment;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.classify.internal.SegmentScanner;
import dev.sharpwave.detect.Control;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Window;
import dev.sharpwave.detect.WindowOptions;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.MarkerOutlet;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.Settings;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.delivery.Recipient;
import dev.sharpwave.stream.internal.detection.Engine;
import dev.sharpwave.stream.internal.detection.PipelineState;
import dev.sharpwave.stream.internal.detection.SourceSession;
import dev.sharpwave.stream.internal.intake.Intake;
import dev.sharpwave.stream.internal.source.LslSource;
import dev.sharpwave.stream.internal.subscribers.EventFlow;
import dev.sharpwave.stream.internal.subscribers.MarkerPublisher;
import dev.sharpwave.stream.internal.subscribers.WindowDelivery;
import dev.sharpwave.stream.internal.subscribers.WindowPublisher;
import dev.sharpwave.stream.internal.supervision.PipelineParts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Flow;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.Function;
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
  private final PipelineParts parts;

  private Pipeline(PipelineParts parts) {
    this.parts = parts;
  }

  /** Describes a pipeline that the host will feed. */
  public static Builder builder(SignalSpec signal) {
    return new Builder(Objects.requireNonNull(signal, "signal"), null);
  }

  /**
   * Describes a pipeline that reads a source on a thread of its own. It waits for a source that
   * starts late and reconnects to one that is lost, whose rate and channels may then differ; signal
   * time counts on, and the outage is a gap. If detection falls behind, the backlog waits in the
   * connection.
   */
  public static Builder builder(Source source) {
    return new Builder(null, Objects.requireNonNull(source, "source"));
  }

  /** As {@link #builder(Source)}, for the LSL stream with exactly this name. */
  public static Builder builder(Lsl lsl, String streamName) {
    return builder(
        new LslSource(
            Objects.requireNonNull(lsl, "lsl"), Objects.requireNonNull(streamName, "streamName")));
  }

  /**
   * Hands over a chunk and returns at once, taking all of it or none. Frames that find no room
   * become a reported gap, so that later events keep their true times. After that, chunks are
   * refused until a third of the buffer is free, so that what is taken is long enough to search.
   *
   * @param samples microvolts, frame after frame; whole frames, of which the first {@code frames}
   *     are used
   * @param timestamps each frame's time in seconds on the source's clock, unsmoothed, or null. Gaps
   *     and clock jumps are found from them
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
   * As {@link #offer(float[], int)}, for a device that numbers its frames. Numbers that it passes
   * over become a gap. Only the frames that then find no room are refused.
   *
   * @param modulus the number at which the counter is 0 again, such as 256, or 0 if there is none.
   *     A loss of that many frames or more cannot be told from a shorter one, so {@link #skip} its
   *     whole rounds
   */
  public OfferResult offer(float[] samples, long[] counters, long modulus, int frames) {
    return intake().offer(samples, counters, modulus, frames);
  }

  /**
   * As {@link #offer(float[], double[], int)}, but waits for room, and so takes a chunk of any
   * size. For files and other sources that can be held up. It also waits for the classifiers of
   * {@link Builder#trackState} and {@link Builder#refineHfos}.
   *
   * @return {@code ACCEPTED}; or {@code CLOSED} or {@code FAILED}, perhaps after taking a part
   * @throws InterruptedException if interrupted while waiting; the rest of the chunk becomes a gap
   */
  public OfferResult put(float[] samples, double @Nullable [] timestamps, int frames)
      throws InterruptedException {
    return intake().put(samples, timestamps, frames, parts.backpressure);
  }

  /**
   * Says that the source lost this many frames. Returns at once; the gap is reported with the next
   * chunk. It is not for frames that {@code offer} refused, which are a gap already.
   */
  public void skip(long frames) {
    intake().skip(frames);
  }

  private Intake intake() {
    SourceSession session = parts.state.session();
    if (parts.reader != null || session == null) {
      throw new IllegalStateException("this pipeline reads its own source and cannot be fed");
    }
    return session.intake;
  }

  /**
   * Gives a listener its own queue and thread. It first hears the start-up statuses and which
   * channels are now bad, then everything from this moment on, one call at a time. If it throws,
   * hangs or falls behind, that is reported, and detection and the other subscribers carry on.
   *
   * @throws IllegalStateException if the pipeline has closed
   */
  public Subscription subscribe(Listener listener) {
    return subscribe(Recipient.of(listener));
  }

  private Subscription subscribe(Recipient recipient) {
    Optional<Subscription> subscription = parts.dispatcher.subscribe(recipient);
    return subscription.orElseThrow(() -> new IllegalStateException("the pipeline is closed"));
  }

  /**
   * The confirmed events from the moment of each subscription on. A subscriber gets a thread as a
   * listener does, but is also called on a thread that asks for events that were waiting.
   *
   * <p>Detection never waits for demand. Up to {@link Builder#subscriberQueue} events wait; one
   * more ends the flow with an {@link IllegalStateException}, as does a failure of detection, and
   * those that waited are then dropped. Closing the pipeline completes it. It carries no statuses,
   * so listen for those too.
   */
  public Flow.Publisher<Event> events() {
    int capacity = parts.settings.queueNotices;
    return target -> EventFlow.subscribe(target, parts.dispatcher, parts.state, capacity);
  }

  /**
   * As {@link #subscribe}, for alerts. The consumer first hears those that are raised now.
   *
   * @throws IllegalStateException if the pipeline has closed
   */
  public Subscription subscribeAlerts(Consumer<Alert> consumer) {
    return subscribe(Recipient.ofAlerts(consumer));
  }

  /** The alerts that nobody has acknowledged, oldest first. */
  public List<Alert> alerts() {
    return parts.dispatcher.alerts();
  }

  /**
   * Takes an alert down, which is journalled and sent to the subscribers. Does not wait for either.
   *
   * @param by who or what did it, for the journal
   * @return false if no such alert is raised, or the pipeline has closed
   */
  public boolean acknowledge(String alertId, String by) {
    return parts.dispatcher.acknowledge(
        Objects.requireNonNull(alertId, "alertId"), Objects.requireNonNull(by, "by"));
  }

  /**
   * The channels that events now refer to: the signal's, after the montage. Empty until a source
   * has been connected to.
   */
  public Optional<SignalSpec> channels() {
    return Optional.ofNullable(parts.state.session())
        .map(session -> session.engine.channels().get());
  }

  /**
   * Waits for the first connection to the source, and for at least one attempt at it. A pipeline
   * that its host feeds returns at once.
   *
   * @throws IOException saying why there is none. The pipeline goes on trying, unless that is no
   *     use: two streams have the name, or the signal cannot be searched as asked
   */
  public void awaitConnected(Duration timeout) throws IOException, InterruptedException {
    if (parts.reader != null) {
      parts.reader.awaitConnected(timeout);
    }
  }

  /**
   * The time of a frame, such as an event's onset, in seconds on the source's clock. Empty until a
   * chunk with timestamps has been searched. At least the last 16,384 frames are mapped to within a
   * tenth of a frame; any that are forgotten, or had no stamp, are reckoned at the nominal rate.
   */
  public OptionalDouble timestampOf(long frame) {
    SourceSession session = parts.state.session();
    return session == null ? OptionalDouble.empty() : session.clock.timestampOf(frame);
  }

  /** Blanks, pauses and changes the search, and says what is being searched. */
  public Control control() {
    return parts.dispatcher.controller;
  }

  /** The counters and latencies so far. Allocates, so keep it off the acquisition thread. */
  public Metrics metrics() {
    return new Metrics(parts.state.totals(), parts.counters);
  }

  /**
   * Waits until the pipeline has closed, and says whether it has. Besides {@link #close}, the end
   * of a source and a failure of detection each close it.
   */
  public boolean awaitClosed(Duration timeout) throws InterruptedException {
    return parts.awaitClosed(timeout);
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
    parts.close();
  }

  /** As {@link #close()}, and the journal's last line says why. */
  public void close(String reason) {
    parts.stopReason = Objects.requireNonNull(reason, "reason");
    close();
  }

  /** Collects a pipeline's settings. Not thread-safe. */
  public static final class Builder {
    private static final int MAX_THREADS = 1024;
    private static final int MAX_QUEUE_NOTICES = 1 << 20;
    private static final long LEAST_RECORDING_BYTES = 100_000;
    private static final Duration MAX_CLIP_SIDE = Duration.ofMinutes(10);
    private static final Duration MAX_DURATION = Duration.ofDays(365);

    private final @Nullable SignalSpec signal;
    private final @Nullable Source source;
    private final Settings settings = new Settings();
    private final List<PipelineParts.RecipientFactory> recipients = new ArrayList<>();

    private final List<Windows> windows = new ArrayList<>();

    private record Windows(
        WindowOptions options, Function<PipelineState, Consumer<? super Window>> consumer) {}

    private Builder(@Nullable SignalSpec signal, @Nullable Source source) {
      this.signal = signal;
      this.source = source;
    }

    /** What to look for; by default, every kind that the rate allows. */
    public Builder detect(EventKind... kinds) {
      EventKind[] chosen = kinds.clone();
      return detector(detector -> detector.detect(chosen));
    }

    /** How to combine the channels; by default they are searched as recorded. */
    public Builder montage(Montage montage) {
      return detector(detector -> detector.montage(montage));
    }

    /**
     * Changes any other setting of the detector, such as its model or the samples that {@link
     * Detector.Builder#prime prime} it. {@code change} is run for each detector that is built: at
     * the start, or for a source when it connects, on its thread.
     */
    public Builder detector(Consumer<Detector.Builder> change) {
      settings.detector.add(Objects.requireNonNull(change, "change"));
      return this;
    }

    /** Splits the channels over this many threads; by default 1. The events are the same. */
    public Builder threads(int count) {
      settings.detectionThreads = Settings.inRange("the number of threads", count, MAX_THREADS);
      return this;
    }

    /** Subscribes before the first sample, so that the listener misses nothing. */
    public Builder subscribe(Listener listener) {
      Recipient recipient = Recipient.of(listener);
      recipients.add(state -> recipient);
      if (listener instanceof SignalTap tap) {
        settings.taps.add(tap);
      }
      return this;
    }

    /**
     * Gives a consumer every window of every channel, on a thread of its own. Nothing is allocated
     * for a window, unless more are waiting than ever before. If about 16 MB of them or a whole
     * {@link #subscriberQueue} of onsets wait, it misses the next, and that is reported.
     */
    public Builder windows(WindowOptions options, Consumer<? super Window> consumer) {
      Objects.requireNonNull(consumer, "consumer");
      return windowsTo(options, state -> consumer);
    }

    /**
     * Publishes the windows as an LSL stream of type {@code Features}, from the first one on. Each
     * onset is one sample, stamped as {@link #publishMarkers} does. Its channels are named like
     * {@code C3 80-250 rms_uv}, and their units are in those names.
     */
    public Builder publishWindows(Lsl lsl, String streamName, WindowOptions options) {
      return windowsTo(options, state -> new WindowPublisher(lsl, streamName, state));
    }

    private Builder windowsTo(
        WindowOptions options, Function<PipelineState, Consumer<? super Window>> consumer) {
      windows.add(new Windows(Objects.requireNonNull(options, "options"), consumer));
      return this;
    }

    /** Subscribes to alerts before the first sample, so that the consumer misses nothing. */
    public Builder subscribeAlerts(Consumer<Alert> consumer) {
      Recipient recipient = Recipient.ofAlerts(consumer);
      recipients.add(state -> recipient);
      return this;
    }

    /**
     * Adds a rolling state classifier. After each {@code step} of signal time it classifies the
     * latest segment of every searched channel. It runs on a thread of its own, as does {@code
     * states}, and keeps a segment and 10 s more of signal, at 4 bytes a sample.
     */
    public Builder trackState(
        SegmentClassifier classifier, Duration step, Consumer<? super ClassifiedSegment> states) {
      return classify(classifier, OptionalDouble.of(nanos("the step", step) / 1e9), states);
    }

    /**
     * Adds a second opinion on each confirmed HFO, from the segment around its middle. It runs on a
     * thread of its own, as does {@code refined}; subscribers get the events as before.
     */
    public Builder refineHfos(
        SegmentClassifier classifier, Consumer<? super ClassifiedSegment> refined) {
      return classify(classifier, OptionalDouble.empty(), refined);
    }

    private Builder classify(
        SegmentClassifier classifier,
        OptionalDouble stepSeconds,
        Consumer<? super ClassifiedSegment> results) {
      settings.classifications.add(
          new SegmentScanner.Job(
              Objects.requireNonNull(classifier, "classifier"),
              stepSeconds,
              Objects.requireNonNull(results, "consumer")));
      return this;
    }

    /** Adds a rule for alerts. Those for seizures, loss, overload and storage have defaults. */
    public Builder alert(AlertRule rule) {
      settings.rules.add(Objects.requireNonNull(rule, "rule"));
      return this;
    }

    /**
     * Adds a subscriber that posts each notice of an alert to this HTTP address, as JSON. It makes
     * up to five attempts, each with the same {@code Idempotency-Key}.
     *
     * <p>The most urgent notice goes first. The attempts are 0.5, 1, 2 and 4 s apart, or up to 30 s
     * if {@code Retry-After} asks for that, and each has 3 s to connect and 3 s to be answered.
     * Redirects are not followed. Of the 4xx answers, only 408 and 429 are tried again.
     */
    public Builder webhook(URI address) {
      URI checked = Webhook.checked(address);
      long timeoutNanos = Webhook.LONGEST.toNanos();
      recipients.add(
          state ->
              new Recipient(
                  "the webhook", null, new Webhook(checked, state::awaitClosed), timeoutNanos));
      return this;
    }

    /**
     * Appends events, statuses and alerts to this file as JSON Lines. A confirmed event or an alert
     * is in the file before a subscriber hears of it, unless the disk is full or stuck, which
     * raises an alert. Alerts that an earlier run left unacknowledged are raised again.
     *
     * <p>An alert is also forced to disk first. A write that takes over a second counts as stuck. A
     * file that is no journal, or is of a newer version, is refused and left untouched.
     */
    public Builder journal(Path file) {
      settings.journal = Objects.requireNonNull(file, "file");
      return this;
    }

    /** Names the bed in every alert, line of the journal and webhook. */
    public Builder bed(String name) {
      if (name.isBlank()) {
        throw new IllegalArgumentException("the bed's name is blank");
      }
      settings.bed = name;
      return this;
    }

    /**
     * Records every channel into this folder, as BDF+ files of up to an hour that bear their true
     * start. An outage starts a new file, and a crash loses at most 2 s. {@code Recording.open}
     * reads the folder as one recording. A slow or full disk raises an alert, and does not hold up
     * a live signal.
     *
     * <p>If the folder has the same channels at the same rate until at most 10 minutes ago, the
     * search for seizures is {@link Detector.Builder#prime primed} with up to 5 minutes of it. That
     * is done in {@link #start}, or on a source's thread while its frames wait in the connection.
     *
     * <p>Only one pipeline at a time may record into a folder. Up to a minute of signal waits in
     * memory.
     */
    public Builder record(Path folder) {
      return record(folder, Long.MAX_VALUE);
    }

    /**
     * As {@link #record(Path)}, but deletes files to stay under a size, give or take a second of
     * signal: the oldest first, and those with alerts last.
     */
    public Builder record(Path folder, long mostBytes) {
      if (mostBytes < LEAST_RECORDING_BYTES) {
        throw new IllegalArgumentException(
            "a recording's size limit must be at least 100 kB, not " + mostBytes + " bytes");
      }
      settings.recordingFolder = Objects.requireNonNull(folder, "folder");
      settings.recordingBytes = mostBytes;
      return this;
    }

    /**
     * Writes the signal from so long before each alert until so long after it into this folder, as
     * EDF+. A seizure's clip runs from so long before its onset until so long after its end. It
     * keeps one side and up to 80 s more in memory, at 4 bytes a sample.
     *
     * <p>A clip holds the recorded channels, and is named for the time, the cause and the alert. It
     * is written as the signal comes, so a crash loses only its end. A sample is cut off if it is 3
     * mV larger than any before the alert.
     */
    public Builder clips(Path folder, Duration eachSide) {
      if (eachSide.compareTo(MAX_CLIP_SIDE) > 0) {
        throw new IllegalArgumentException(
            "a clip can have at most 600 s on each side, not " + eachSide.toSeconds());
      }
      settings.clipSideSeconds = nanos("each side of a clip", eachSide) / 1e9;
      settings.clipFolder = Objects.requireNonNull(folder, "folder");
      return this;
    }

    /** Whether to connect again to a source that is gone, as by default, or to close. */
    public Builder reconnect(boolean again) {
      requireSource("reconnect");
      settings.reconnect = again;
      return this;
    }

    /**
     * Goes on trying even if the first connection is of no use, as when two streams have the name
     * or the signal cannot be searched as asked. By default that closes the pipeline.
     */
    public Builder keepTrying() {
      requireSource("keepTrying");
      settings.keepTrying = true;
      return this;
    }

    /** Closes once this much of a source's signal time has passed, outages included. */
    public Builder stopAfter(Duration signalTime) {
      requireSource("stopAfter");
      settings.stopAfterSeconds = nanos("the time to stop after", signalTime) / 1e9;
      return this;
    }

    private void requireSource(String setting) {
      if (source == null) {
        throw new IllegalStateException(setting + " is for a pipeline that reads a source");
      }
    }

    /**
     * Adds a subscriber that pushes each confirmed event to {@code outlet}, stamped with its onset
     * on {@code lsl}'s clock. An attached stream's timestamps are corrected to that clock; a host's
     * must be on it already. Failing those, the onset is reckoned back from the newest frame.
     *
     * <p>The text is the kind, the subtype or {@code n/a}, the duration in seconds, the confidence
     * and the channel, joined by tabs. Alerts are pushed too, as {@code alert}, {@code cleared} or
     * {@code acknowledged}, the cause, the priority, the id and the message. Close the outlet after
     * the pipeline.
     */
    public Builder publishMarkers(Lsl lsl, MarkerOutlet outlet) {
      return publishMarkers(lsl, outlet, false);
    }

    /**
     * As {@link #publishMarkers}, but each marker is stamped as it is sent, so that stamps never
     * run backward. An event's text has its onset on the same clock as a further field, before the
     * channel. Use it for readers with liblsl's {@code proc_monotonize} or {@code proc_ALL}, which
     * would move an earlier stamp forward.
     */
    public Builder publishRisingMarkers(Lsl lsl, MarkerOutlet outlet) {
      return publishMarkers(lsl, outlet, true);
    }

    private Builder publishMarkers(Lsl lsl, MarkerOutlet outlet, boolean rising) {
      Objects.requireNonNull(lsl, "lsl");
      Objects.requireNonNull(outlet, "outlet");
      recipients.add(
          state -> {
            var markers = new MarkerPublisher(lsl, outlet, state, rising);
            return new Recipient("the marker publisher", markers, markers, 0);
          });
      return this;
    }

    /**
     * How much signal may wait to be searched, and so the longest offer. By default 2 s, or 10,000
     * frames if that is less, but at least 0.25 s.
     *
     * <p>It takes 4 bytes a sample. Set it if a fast source sends longer chunks or bursts.
     */
    public Builder buffer(Duration length) {
      settings.bufferNanos = nanos("the buffer", length);
      if (signal != null) {
        settings.bufferFrames(signal);
      }
      return this;
    }

    /** How many notices may wait for each subscriber, rounded up to a power of 2; 8192 if unset. */
    public Builder subscriberQueue(int notices) {
      settings.queueNotices =
          Settings.inRange("the length of a subscriber's queue", notices, MAX_QUEUE_NOTICES);
      return this;
    }

    /** How the threads wait for work; by default {@link WaitMode#IDLE}. */
    public Builder waitMode(WaitMode mode) {
      settings.waitMode = Objects.requireNonNull(mode, "mode");
      return this;
    }

    /** Makes every thread of the pipeline; by default they are daemons named "sharpwave-...". */
    public Builder threadFactory(ThreadFactory factory) {
      settings.threadFactory = Objects.requireNonNull(factory, "factory");
      return this;
    }

    /**
     * Shows {@link Pipeline#metrics} on the platform's MBean server until the pipeline closes, as
     * {@code dev.sharpwave:type=Pipeline,name=NAME}. If that is taken, {@code ,instance=2} or the
     * next free number is added. It opens no port.
     *
     * <p>The attributes are AcceptedFrames, RefusedFrames, BacklogFrames, ConfirmedEvents,
     * MissedNotices, SubscriberFailures, SubscriberHangs, SourceLosses, SearchLatency and
     * DeliveryLatency. Each latency has count, p50Nanos, p99Nanos, p999Nanos and maxNanos. A name
     * that holds any of JMX's special characters is quoted.
     */
    public Builder jmx(String name) {
      if (name.isBlank()) {
        throw new IllegalArgumentException("the JMX name is blank");
      }
      settings.jmxName = name;
      return this;
    }

    /**
     * Lets a source's frames gather for this long between reads, at most 0.25 s. That adds as much
     * latency, and saves most of the processor time of a source that sends small chunks. By default
     * each chunk is read as it comes.
     */
    public Builder readEvery(Duration interval) {
      requireSource("readEvery");
      if (interval.isNegative() || interval.toMillis() > 250) {
        throw new IllegalArgumentException(
            "the time between reads must be 0 to 0.25 s, not " + interval);
      }
      settings.readInterval = interval;
      return this;
    }

    /** How overdue the next chunk may be before the source is reported lost; by default 1.5 s. */
    public Builder sourceTimeout(Duration timeout) {
      settings.sourceTimeoutNanos = nanos("the source timeout", timeout);
      return this;
    }

    /** How long one callback may run before it is reported as hung; by default 2 s. */
    public Builder subscriberTimeout(Duration timeout) {
      settings.subscriberTimeoutNanos = nanos("the subscriber timeout", timeout);
      return this;
    }

    /** How long {@link Pipeline#close} may spend on the backlog; by default 5 s. */
    public Builder closeTimeout(Duration timeout) {
      settings.closeTimeoutNanos = nanos("the close timeout", timeout);
      return this;
    }

    /**
     * Opens the journal and starts the threads. It does not wait for a source: see {@link
     * Pipeline#awaitConnected}.
     *
     * @throws IllegalArgumentException if the host's signal cannot be searched as asked
     * @throws UncheckedIOException if the journal or a folder for the signal cannot be opened
     */
    public Pipeline start() {
      Settings chosen = settings.copy();
      List<Consumer<Detector.Builder>> changes = new ArrayList<>(chosen.detector);
      List<PipelineParts.RecipientFactory> all = new ArrayList<>(recipients);
      for (Windows asked : windows) {
        var delivery = new WindowDelivery();
        changes.add(detector -> detector.windows(asked.options, delivery));
        all.add(state -> delivery.to(asked.consumer.apply(state)));
      }
      return start(
          all,
          (recorded, listener, workers) -> {
            Detector.Builder detector = Detector.builder(recorded);
            changes.forEach(change -> change.accept(detector));
            return Engine.of(detector.parallel(workers, chosen.detectionThreads).build(listener));
          });
    }

    Pipeline start(Engine.Factory engines) {
      return start(recipients, engines);
    }

    private Pipeline start(List<PipelineParts.RecipientFactory> all, Engine.Factory engines) {
      var pipeline = new Pipeline(new PipelineParts(settings.copy(), engines, source));
      pipeline.parts.start(signal, all, pipeline::metrics);
      return pipeline;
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
