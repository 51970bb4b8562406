package dev.sharpwave.detect.internal.control;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.EngineListener;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.notice.CoverageListener;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.signal.internal.Derivation;
import java.util.List;

/**
 * Passes an engine's notices to the state and to the host, with ids that no earlier engine of this
 * signal has used.
 */
final class TrackedListener implements CoverageListener {
  /** Above any engine's ids, and below the bits in which a pipeline counts its connections. */
  private static final int ID_BITS = 34;

  private static final int ENGINES = 1 << 9;

  private final Listener host;
  private final StateTracker tracker;
  private long restarts;
  private long startFrame;

  TrackedListener(Listener host, StateTracker tracker) {
    this.host = host;
    this.tracker = tracker;
  }

  /** Another engine takes over. */
  void restart(Engine engine, Engine old) {
    restarts++;
    startFrame = old.position();
    if (host instanceof EngineListener own) {
      own.onEngine(engine);
    }
    engine.continueFrom(old);
  }

  /** Says what an engine is about to search, and what it leaves out. */
  void begin(Plan plan) {
    Derivation derivation = plan.derivation();
    tracker.begin(derivation, plan.kinds());
    if (host instanceof EngineListener own) {
      own.onMontage(derivation);
    }
    if (restarts == 0) {
      plan.leftOut().forEach(this::onStatus);
    }
    derivation
        .warnings()
        .forEach(
            warning ->
                onStatus(
                    Status.of(
                        Status.Kind.SOURCE_WARNING,
                        startFrame,
                        plan.channels().sampleRateHz(),
                        warning)));
    leaveOut(derivation, derivation.rejected(), "is not EEG or was not chosen");
    leaveOut(derivation, derivation.unused(), "is in no pair of the montage");
  }

  private void leaveOut(Derivation derivation, List<String> labels, String reason) {
    for (String label : labels) {
      String message = "channel " + label + " " + reason + ", and is not searched";
      onStatus(
          Status.of(
                  Status.Kind.CHANNEL_LEFT_OUT,
                  startFrame,
                  derivation.output().sampleRateHz(),
                  message)
              .onChannel(label));
    }
  }

  /**
   * An event across channels may outlast an engine. Its id is negative, and counts on by itself.
   */
  private Event renumbered(Event event) {
    return restarts > 0 && event.id() >= 0 && event instanceof Notice notice
        ? notice.renumbered((restarts % ENGINES) << ID_BITS)
        : event;
  }

  @Override
  public void onEvent(Event event) {
    host.onEvent(renumbered(event));
  }

  @Override
  public void onProvisional(Event event) {
    host.onProvisional(renumbered(event));
  }

  @Override
  public void onWithdrawn(Event event) {
    host.onWithdrawn(renumbered(event));
  }

  @Override
  public void onStatus(Status status) {
    tracker.onStatus(status);
    host.onStatus(status);
  }

  @Override
  public void onCoverage(int channel, long frame, boolean searched) {
    tracker.onCoverage(channel, searched);
    if (host instanceof CoverageListener interested) {
      interested.onCoverage(channel, frame, searched);
    }
  }
}
