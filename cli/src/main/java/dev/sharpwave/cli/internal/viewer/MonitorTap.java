package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.stream.internal.SignalTap;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The monitor's end of a pipeline. What the detection thread calls here takes no lock. */
final class MonitorTap implements SignalTap {
  private final Set<EventKind> asked;
  private final LongSupplier nanoClock;
  private final HealthTracker tracker = new HealthTracker();
  private final RecentEvents marks = new RecentEvents();
  private volatile @Nullable TraceBuffer traces;

  MonitorTap(Set<EventKind> asked, LongSupplier nanoClock) {
    this.asked = asked;
    this.nanoClock = nanoClock;
  }

  @Override
  public void begin(SignalSpec recorded, Derivation derivation, long position) {
    traces = new TraceBuffer(new SearchScope(derivation, asked), nanoClock.getAsLong());
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    TraceBuffer current = traces;
    if (current != null) {
      current.add(position, samples, firstFrame, frames, nanoClock.getAsLong());
    }
  }

  @Override
  public void onEvent(Event event) {
    tracker.count(event);
    marks.add(event);
  }

  @Override
  public void onProvisional(Event event) {
    marks.add(event);
  }

  @Override
  public void onWithdrawn(Event event) {
    marks.add(event);
  }

  @Override
  public void onStatus(Status status) {
    if (status.kind() == Status.Kind.SOURCE_CONNECTED) {
      marks.clear();
    }
    tracker.add(status);
  }

  @Nullable TraceBuffer traces() {
    return traces;
  }

  RecentEvents marks() {
    return marks;
  }

  Snapshot snapshot(SearchState state) {
    return snapshotOf(state, traces);
  }

  /** The state with the channels of these traces, which a reconnection may replace meanwhile. */
  Snapshot snapshotOf(SearchState state, @Nullable TraceBuffer shown) {
    return tracker.snapshot(state, shown, nanoClock.getAsLong());
  }
}
