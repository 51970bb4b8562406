package dev.sharpwave.stream.internal.supervision;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.Metrics;
import dev.sharpwave.stream.Source;
import dev.sharpwave.stream.internal.Settings;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import dev.sharpwave.stream.internal.delivery.Recipient;
import dev.sharpwave.stream.internal.delivery.Storage;
import dev.sharpwave.stream.internal.detection.Engine;
import dev.sharpwave.stream.internal.detection.PipelineState;
import dev.sharpwave.stream.internal.detection.SessionFactory;
import dev.sharpwave.stream.internal.detection.Workers;
import dev.sharpwave.stream.internal.intake.Backpressure;
import dev.sharpwave.stream.internal.metrics.Counters;
import dev.sharpwave.stream.internal.source.SourceLossReporter;
import dev.sharpwave.stream.internal.source.SourceReader;
import dev.sharpwave.stream.internal.subscribers.SegmentClassification;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One pipeline's parts, wired together. The {@link Supervisor} watches and closes them. */
public final class PipelineParts {
  /** Makes a recipient that needs the pipeline's clocks, or needs to know when it is closing. */
  public interface RecipientFactory {
    Recipient create(PipelineState state);
  }

  public final Counters counters = new Counters();
  public final PipelineState state = new PipelineState();
  public final Settings settings;
  public final Dispatcher dispatcher;
  public final @Nullable SourceReader reader;
  public final Backpressure backpressure;

  final PipelineThreads threads;
  final Storage storage;
  final Workers workers;
  final SourceLossReporter sourceLoss;
  private final SessionFactory sessions;
  private final List<SegmentClassification> classifiers;

  // Set by start, before the supervisor runs.
  Runnable unregisterJmx = () -> {};
  @Nullable Thread readerThread;
  private volatile @Nullable Thread supervisorThread;

  public volatile @Nullable String stopReason;

  /** Opens the files, and starts nothing. Without a source, the host feeds the pipeline. */
  public PipelineParts(Settings settings, Engine.Factory engines, @Nullable Source source) {
    this.settings = settings;
    threads = new PipelineThreads(settings.threadFactory);
    storage = new Storage(settings);
    dispatcher = new Dispatcher(settings, counters, state, storage, threads, state::seconds);
    workers = new Workers(settings.detectionThreads - 1, settings.waitMode);
    classifiers =
        settings.classifications.stream()
            .map(job -> new SegmentClassification(job, dispatcher))
            .toList();
    Backpressure ofStorage =
        storage.taps().isEmpty() ? Backpressure.NONE : new Backpressure(storage::keepsUp, false);
    backpressure =
        classifiers.isEmpty()
            ? ofStorage
            : new Backpressure(() -> classifiersAreIdle() && storage.keepsUp(), true);
    List<SignalTap> taps = new ArrayList<>(settings.taps);
    taps.addAll(storage.taps());
    taps.addAll(classifiers);
    sessions =
        new SessionFactory(settings, engines, state, dispatcher, workers, threads, counters, taps);
    sourceLoss = new SourceLossReporter(dispatcher, counters);
    reader = source == null ? null : new SourceReader(source, sessions, sourceLoss, ofStorage);
  }

  private boolean classifiersAreIdle() {
    for (int i = 0; i < classifiers.size(); i++) {
      if (!classifiers.get(i).isIdle()) {
        return false;
      }
    }
    return true;
  }

  /** Starts the threads. The signal is null for a pipeline that reads a source. */
  public void start(
      @Nullable SignalSpec signal, List<RecipientFactory> recipients, Supplier<Metrics> metrics) {
    try {
      if (settings.jmxName != null) {
        unregisterJmx = JmxView.register(settings.jmxName, metrics);
      }
      storage.start(threads);
      workers.start(threads);
      if (signal != null) {
        sessions.start(signal, List.of());
      }
      recipients.forEach(recipient -> dispatcher.subscribe(recipient.create(state)));
      classifiers.forEach(classifier -> dispatcher.subscribe(classifier.asRecipient()));
      dispatcher.raiseEarlierAlerts();
      readerThread = reader == null ? null : threads.start("reader", reader);
      supervisorThread = threads.start("supervisor", new Supervisor(this));
    } finally {
      if (supervisorThread == null) {
        // The caller gets no pipeline to close, so the threads that did start must be ended here.
        state.close();
        dispatcher.finish();
        workers.finish();
        storage.abandon();
        unregisterJmx.run();
      }
    }
  }

  public boolean awaitClosed(Duration timeout) throws InterruptedException {
    Thread supervisor = Objects.requireNonNull(supervisorThread);
    TimeUnit.NANOSECONDS.timedJoin(supervisor, TimeUnit.NANOSECONDS.convert(timeout));
    return !supervisor.isAlive();
  }

  /** Has the supervisor close the pipeline, and waits unless this is one of the threads to end. */
  public void close() {
    state.close();
    if (!threads.includeCurrent()) {
      long waitNanos = settings.closeTimeoutNanos + Supervisor.OVERRUN_NANOS;
      PipelineThreads.join(supervisorThread, System.nanoTime() + waitNanos);
    }
  }
}
