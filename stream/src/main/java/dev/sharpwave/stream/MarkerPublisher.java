package dev.sharpwave.stream;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.MarkerOutlet;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;

/** Sends confirmed events and alerts as LSL markers, stamped on the local LSL clock. */
final class MarkerPublisher implements Listener, Consumer<Alert> {
  private final Lsl lsl;
  private final MarkerOutlet outlet;
  private final Legs legs;

  MarkerPublisher(Lsl lsl, MarkerOutlet outlet, Legs legs) {
    this.lsl = lsl;
    this.outlet = outlet;
    this.legs = legs;
  }

  // Free text comes last, so that no label can shift the other fields.
  @Override
  public void onEvent(Event event) {
    push(
        String.format(
            Locale.ROOT,
            "%s\t%s\t%.4f\t%.3f\t%s",
            event.kind().label(),
            event.subtype().orElse("n/a"),
            event.durationSeconds(),
            event.confidence(),
            event.channel()),
        onsetSeconds(event));
  }

  @Override
  public void accept(Alert alert) {
    push(
        String.join(
            "\t",
            AlertNotice.kind(alert.phase()),
            AlertNotice.word(alert.cause()),
            AlertNotice.word(alert.priority()),
            alert.id(),
            alert.message()),
        lsl.clockSeconds());
  }

  private void push(String text, double timestampSeconds) {
    if (!outlet.push(text, timestampSeconds)) {
      // Thrown so that it is counted and reported like any subscriber's failure.
      throw new IllegalStateException("a reader of the LSL markers is too slow, and missed one");
    }
  }

  private double onsetSeconds(Event event) {
    Leg leg = Objects.requireNonNull(legs.current());
    long frame = Math.round(event.onsetSeconds() * leg.signal.sampleRateHz());
    double corrected =
        leg.clock.timestampOf(frame).orElse(Double.NaN) + leg.clockOffsetSeconds.getAsDouble();
    return Double.isFinite(corrected)
        ? corrected
        : lsl.clockSeconds() - (leg.position() - 1 - frame) / leg.signal.sampleRateHz();
  }
}
