package dev.sharpwave.cli.internal.monitor;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.stream.internal.SignalTap;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The monitor's end of a pipeline. What the detection thread calls here takes no lock. */
final class Observer implements SignalTap {
  private final Set<EventKind> asked;
  private final LongSupplier nanoClock;
  private final Ledger ledger = new Ledger();
  private final Marks marks = new Marks();
  private volatile @Nullable Traces traces;

  Observer(Set<EventKind> asked, LongSupplier nanoClock) {
    this.asked = asked;
    this.nanoClock = nanoClock;
  }

  @Override
  public void begin(SignalSpec recorded, Derivation derivation, long position) {
    traces = new Traces(new Search(derivation, asked), nanoClock.getAsLong());
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    Traces current = traces;
    if (current != null) {
      current.add(position, samples, firstFrame, frames, nanoClock.getAsLong());
    }
  }

  @Override
  public void onEvent(Event event) {
    ledger.count(event);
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
    ledger.hear(status);
  }

  @Nullable Traces traces() {
    return traces;
  }

  Marks marks() {
    return marks;
  }

  Picture picture() {
    return pictureOf(traces);
  }

  /** The state with the channels of these traces, which a reconnection may replace meanwhile. */
  Picture pictureOf(@Nullable Traces shown) {
    return ledger.picture(shown, nanoClock.getAsLong());
  }
}
