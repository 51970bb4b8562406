package dev.sharpwave.stream;

import dev.sharpwave.detect.Listener;
import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One pipeline's parts, wired together and running.
 *
 * <pre>
 * host or SourceReader -> Intake -> DetectionLoop (with Workers) -> Subscribers -> each Subscriber
 * </pre>
 *
 * The {@link Supervisor} watches them all from the side, and closes them.
 */
final class Assembly {
  /** Makes a listener that may need the source's clock and the number of frames handed in. */
  interface ListenerMaker {
    Listener make(SourceClock clock, LongSupplier position);
  }

  final Counters counters = new Counters();
  final Threads threads;
  final Intake intake;
  final SourceClock clock;
  final Subscribers subscribers;
  final SignalSpec channels;
  final Thread supervisor;

  Assembly(
      SignalSpec signal,
      Settings settings,
      BiFunction<Listener, Executor, Engine> newEngine,
      List<ListenerMaker> listeners,
      @Nullable Source source) {
    threads = new Threads(settings.threadFactory());
    intake = new Intake(signal.channelCount(), settings.bufferFrames(), settings.waitMode());
    clock = new SourceClock(signal.sampleRateHz());
    subscribers = new Subscribers(settings, threads, counters, intake::position);
    var workers = new Workers(settings.detectionThreads() - 1, settings.waitMode());
    String jmxName = settings.jmxName();
    Runnable leaveJmx =
        jmxName == null ? () -> {} : JmxView.register(jmxName, () -> new Metrics(intake, counters));
    Thread supervising = null;
    try {
      workers.start(threads);
      Engine engine = newEngine.apply(subscribers, workers);
      channels = engine.channels();
      subscribers.startedUp();
      listeners.forEach(maker -> subscribers.add(maker.make(clock, intake::position)));

      var detection =
          new DetectionLoop(
              intake,
              engine,
              workers,
              clock,
              subscribers,
              counters.searchLatency,
              settings.probe());
      Thread detectionThread = threads.start("detector", detection);
      var watch =
          new IntakeWatch(
              intake,
              subscribers,
              counters,
              signal.sampleRateHz(),
              settings.sourceTimeoutNanos(),
              source != null);
      var winder =
          new Supervisor(
              intake,
              watch,
              detection,
              detectionThread,
              subscribers,
              threads,
              settings.closeTimeoutNanos());
      supervising =
          threads.start(
              "supervisor",
              () -> {
                try {
                  winder.run();
                } finally {
                  leaveJmx.run();
                }
              });
      supervisor = supervising;
      if (source != null) {
        threads.start(
            "reader",
            new SourceReader(source, signal.channelCount(), intake, subscribers, counters));
      }
    } catch (RuntimeException | Error e) {
      // The caller gets no pipeline to close, so the threads that did start must end by themselves.
      subscribers.finish();
      intake.close();
      workers.finish();
      if (supervising == null) {
        leaveJmx.run();
      }
      throw e;
    }
  }
}
