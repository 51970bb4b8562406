package dev.sharpwave.stream.internal.detection;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.control.ControlledListener;
import dev.sharpwave.detect.internal.control.Controller;
import dev.sharpwave.detect.internal.control.EarlierSignal;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes on the notices of one session's detector, with ids that are unique in the whole run. */
final class DetectorListener implements ControlledListener {
  // Leaves room for a million sessions, and for more events in each than a year can hold.
  private static final int ID_BITS = 43;

  private final Dispatcher dispatcher;
  private final SignalSpec signal;
  private final long firstId;
  final SearchedSpanLines searchedSpans;
  private @Nullable List<Status> held = new ArrayList<>();

  private @Nullable Derivation derivation;
  private @Nullable Engine engine;
  private Consumer<Derivation> restarted = montage -> {};

  /**
   * With the listener of the session before, whose detector has finished, or null for the first.
   */
  DetectorListener(
      Dispatcher dispatcher, SignalSpec signal, int session, @Nullable DetectorListener previous) {
    engine = previous == null ? null : previous.engine;
    this.dispatcher = dispatcher;
    this.signal = signal;
    searchedSpans = new SearchedSpanLines(dispatcher.storage::add);
    firstId = (long) session << ID_BITS;
  }

  @Override
  public void onMontage(Derivation montage) {
    derivation = montage;
    restarted.accept(montage);
  }

  @Override
  public void onCoverage(int channel, long frame, boolean searched) {
    double seconds = frame / signal.sampleRateHz();
    searchedSpans.onCoverage(channel, seconds, searched);
    if (channel == ALL_CHANNELS) {
      dispatcher.onSeizureSearch(seconds, searched);
    }
  }

  /** From now on, tells this of each montage on which the search starts anew. */
  void onRestart(Consumer<Derivation> action) {
    restarted = action;
  }

  @Override
  public Controller controller() {
    return dispatcher.controller;
  }

  /** Only the first session is primed, since each later one continues from the one before. */
  @Override
  public @Nullable EarlierSignal earlierSignal(@Nullable EarlierSignal ofHost) {
    if (firstId > 0) {
      return null;
    }
    return ofHost != null ? ofHost : dispatcher.storage.recordedPast(signal).orElse(null);
  }

  /**
   * After an outage, what was learned before it holds. Else a seizure could become the background.
   */
  @Override
  public void onEngine(Engine built) {
    if (engine != null && held != null) {
      built.continueFrom(engine);
    }
    engine = built;
  }

  /** The frames that the search has had. Only for the thread that searches. */
  long position() {
    return Objects.requireNonNull(engine).position();
  }

  Derivation derivation() {
    return Objects.requireNonNull(derivation);
  }

  /** Returns the statuses that came while the detector was built. Later ones are passed on. */
  List<Status> takeStartUpStatuses() {
    List<Status> startUp = Objects.requireNonNull(held);
    held = null;
    // Such a gap is only the time of the earlier sessions.
    startUp.removeIf(status -> status.kind() == Status.Kind.GAP);
    return startUp;
  }

  @Override
  public void onStatus(Status status) {
    if (held == null) {
      dispatcher.onStatus(status);
    } else {
      held.add(status);
    }
  }

  @Override
  public void onProvisional(Event event) {
    onEvent(event);
  }

  @Override
  public void onEvent(Event event) {
    dispatcher.onEvent(
        firstId > 0 && event instanceof Notice notice ? notice.renumbered(firstId) : event);
  }

  @Override
  public void onWithdrawn(Event event) {
    onEvent(event);
  }
}
