package dev.sharpwave.stream;

import dev.sharpwave.detect.Event;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.SignalTap;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/**
 * One pipeline's parts, wired together.
 *
 * <pre>
 * host or SourceReader -> Intake -> DetectionLoop (with Workers) -> Dispatcher -> each Subscriber
 *                         \------------- a Leg --------------/          \-> Storage, alert rules
 * </pre>
 *
 * The {@link Supervisor} watches them all from the side, and closes them.
 */
final class Assembly {
  final Counters counters = new Counters();
  final Legs legs = new Legs();
  final Threads threads;
  final Storage storage;
  final Subscribers subscribers;
  final Dispatcher dispatcher;
  final Workers workers;
  final Brake brake;
  private final Settings settings;
  private final LegMaker maker;
  private final List<SegmentTap> classifiers;

  Assembly(Settings settings, LegMaker.EngineMaker engines) {
    this.settings = settings;
    threads = new Threads(settings.threadFactory);
    storage = new Storage(settings);
    subscribers = new Subscribers(settings, threads, counters, storage, legs);
    dispatcher = new Dispatcher(settings.rules, subscribers, storage, counters);
    workers = new Workers(settings.detectionThreads - 1, settings.waitMode);
    classifiers = settings.classifications.stream().map(SegmentTap::new).toList();
    List<SignalTap> taps = new ArrayList<>(settings.taps);
    taps.addAll(storage.taps());
    taps.addAll(classifiers);
    brake = new Brake(classifiers);
    maker = new LegMaker(settings, engines, legs, dispatcher, workers, threads, counters, taps);
  }

  /** Starts the threads, for a signal that the host feeds or else for a source. */
  Pipeline start(@Nullable SignalSpec signal, @Nullable Source source) {
    Runnable leaveJmx = () -> {};
    Thread supervising = null;
    try {
      leaveJmx =
          settings.jmxName == null ? leaveJmx : JmxView.register(settings.jmxName, this::metrics);
      storage.start(threads);
      workers.start(threads);
      if (signal != null) {
        maker.start(signal, () -> 0, leg -> List.of());
      }
      settings.recipients.forEach(recipient -> dispatcher.subscribe(recipient.make(legs)));
      classifiers.forEach(tap -> dispatcher.subscribe(tap.asRecipient()));
      dispatcher.raiseEarlierAlerts();
      var presence = new Presence(legs, dispatcher, counters);
      var reader =
          source == null
              ? null
              : new SourceReader(source, settings, legs, maker, dispatcher, presence);
      var watch =
          new IntakeWatch(legs, dispatcher, presence, settings.sourceTimeoutNanos, source == null);
      Thread reading = reader == null ? null : threads.start("reader", reader);
      supervising =
          supervise(new Supervisor(this, watch, reading, settings.closeTimeoutNanos), leaveJmx);
      return new Pipeline(this, supervising, reader, settings.closeTimeoutNanos);
    } finally {
      if (supervising == null) {
        // The caller gets no pipeline to close, so the threads that did start must end by
        // themselves.
        legs.close();
        dispatcher.finish();
        workers.finish();
        storage.abandon();
        leaveJmx.run();
      }
    }
  }

  private Thread supervise(Supervisor supervisor, Runnable atEnd) {
    return threads.start(
        "supervisor",
        () -> {
          try {
            supervisor.run();
          } finally {
            atEnd.run();
          }
        });
  }

  Flow.Publisher<Event> events() {
    return target -> EventFlow.subscribe(target, this, settings.queueNotices);
  }

  Metrics metrics() {
    return new Metrics(legs, counters);
  }
}
