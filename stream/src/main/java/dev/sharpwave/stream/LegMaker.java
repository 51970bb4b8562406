package dev.sharpwave.stream;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.SignalTap;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** Builds and starts each {@link Leg}, so that it takes up signal time where the last one ended. */
final class LegMaker {
  /** Builds what searches a signal. */
  interface EngineMaker {
    Engine make(SignalSpec signal, Listener listener, Executor workers);
  }

  private final Settings settings;
  private final EngineMaker engines;
  private final Legs legs;
  private final Dispatcher dispatcher;
  private final Workers workers;
  private final Threads threads;
  private final Counters counters;
  private final SignalTap[] taps;
  private int made;

  LegMaker(
      Settings settings,
      EngineMaker engines,
      Legs legs,
      Dispatcher dispatcher,
      Workers workers,
      Threads threads,
      Counters counters,
      List<SignalTap> taps) {
    this.settings = settings;
    this.engines = engines;
    this.legs = legs;
    this.dispatcher = dispatcher;
    this.workers = workers;
    this.threads = threads;
    this.counters = counters;
    this.taps = taps.toArray(SignalTap[]::new);
  }

  /**
   * Starts a leg. The one before it must have ended.
   *
   * @param preface the statuses that go before the detector's own
   * @throws IllegalArgumentException if the signal cannot be searched as asked
   */
  Leg start(
      SignalSpec signal, DoubleSupplier clockOffsetSeconds, Function<Leg, List<Status>> preface) {
    double rateHz = signal.sampleRateHz();
    long startFrame = Math.round(legs.seconds() * rateHz);
    var intake = new Intake(signal, settings.bufferFrames(signal), settings.waitMode);
    var relay = new Relay(dispatcher, made);
    Engine engine = engines.make(signal, relay, workers);
    if (startFrame > 0) {
      engine.skip(startFrame);
    }
    for (SignalTap tap : taps) {
      tap.begin(signal, relay.derivation(), startFrame);
    }
    Leg last = legs.current();
    SourceClock clock =
        last != null && last.signal.sampleRateHz() == rateHz ? last.clock : new SourceClock(rateHz);
    var detection =
        new DetectionLoop(
            signal,
            startFrame,
            intake,
            engine,
            clock,
            dispatcher,
            legs,
            counters.searchLatency,
            taps,
            settings.probe);
    var leg = new Leg(signal, engine, intake, clock, clockOffsetSeconds, detection, startFrame);
    made++;
    legs.advance(leg);
    List<Status> startUp = new ArrayList<>(preface.apply(leg));
    startUp.addAll(relay.open(leg));
    if (!leg.kinds.contains(EventKind.HFO)
        && settings.classifications.stream().anyMatch(job -> job.stepSeconds().isEmpty())) {
      startUp.add(
          leg.status(
              Status.Kind.BAND_LEFT_OUT, "HFOs are not searched for, so there is none to refine"));
    }
    dispatcher.begin(leg, startUp);
    leg.start(threads);
    return leg;
  }
}
