package dev.sharpwave.stream.internal.detection;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.Settings;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import dev.sharpwave.stream.internal.intake.Intake;
import dev.sharpwave.stream.internal.metrics.Counters;
import java.util.ArrayList;
import java.util.List;

/** Builds and starts each {@link SourceSession}, from the parts that all sessions share. */
public record SessionFactory(
    Settings settings,
    Engine.Factory engines,
    PipelineState state,
    Dispatcher dispatcher,
    Workers workers,
    PipelineThreads threads,
    Counters counters,
    List<SignalTap> taps) {
  /**
   * Starts a session. The one before it must have ended.
   *
   * @param connectionStatuses the statuses to send before the detector's own
   * @throws IllegalArgumentException if the signal cannot be searched as asked
   */
  public SourceSession start(SignalSpec signal, List<Status> connectionStatuses) {
    SourceSession previous = state.session();
    int number = previous == null ? 0 : previous.number + 1;
    var intake = new Intake(signal, settings.bufferFrames(signal), settings.waitMode);
    var listener =
        new DetectorListener(
            dispatcher, signal, number, previous == null ? null : previous.listener);
    Engine engine = engines.create(signal, listener, workers);
    var session = new SourceSession(number, signal, intake, engine, listener, previous);
    if (session.startFrame > 0) {
      engine.skip().accept(session.startFrame);
    }
    taps.forEach(tap -> tap.begin(signal, listener.derivation(), session.startFrame));
    state.setSession(session);

    List<Status> startUp = new ArrayList<>(connectionStatuses);
    startUp.addAll(listener.takeStartUpStatuses());
    if (!engine.kinds().contains(EventKind.HFO)
        && settings.classifications.stream().anyMatch(job -> job.stepSeconds().isEmpty())) {
      String message = "HFOs are not searched for, so there is none to refine";
      startUp.add(state.status(Status.Kind.BAND_LEFT_OUT, message));
    }
    startUp.replaceAll(this::datedNow);
    dispatcher.begin(engine.channels().get(), engine.kinds(), startUp);
    listener.onRestart(
        montage -> {
          taps.forEach(tap -> tap.begin(signal, montage, listener.position()));
          dispatcher.restart(montage.output(), engine.kinds());
        });
    session.thread = threads.start("detector", new DetectionLoop(session, this));
    return session;
  }

  private Status datedNow(Status status) {
    Status dated = state.status(status.kind(), status.message());
    return status.channel().map(dated::onChannel).orElse(dated);
  }
}
