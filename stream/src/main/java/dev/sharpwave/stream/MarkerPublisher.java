package dev.sharpwave.stream;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.MarkerOutlet;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** Sends confirmed events as LSL markers, stamped with their onsets on the local LSL clock. */
final class MarkerPublisher implements Listener {
  private final Lsl lsl;
  private final MarkerOutlet outlet;
  private final SourceClock sourceClock;
  private final DoubleSupplier clockOffsetSeconds;
  private final LongSupplier position;

  MarkerPublisher(
      Lsl lsl,
      MarkerOutlet outlet,
      SourceClock sourceClock,
      DoubleSupplier clockOffsetSeconds,
      LongSupplier position) {
    this.lsl = lsl;
    this.outlet = outlet;
    this.sourceClock = sourceClock;
    this.clockOffsetSeconds = clockOffsetSeconds;
    this.position = position;
  }

  @Override
  public void onEvent(Event event) {
    if (!outlet.push(text(event), onsetSeconds(event))) {
      // Thrown so that it is counted and reported like any subscriber's failure.
      throw new IllegalStateException("a reader of the LSL markers is too slow, and missed one");
    }
  }

  // The channel comes last, so that no label can shift the other fields.
  private static String text(Event event) {
    return String.format(
        Locale.ROOT,
        "%s\t%s\t%.4f\t%.3f\t%s",
        event.kind().label(),
        event.subtype().orElse("n/a"),
        event.durationSeconds(),
        event.confidence(),
        event.channel());
  }

  private double onsetSeconds(Event event) {
    double stamp = sourceClock.timestampOf(event.onsetSample()).orElse(Double.NaN);
    double corrected = stamp + clockOffsetSeconds.getAsDouble();
    if (Double.isFinite(corrected)) {
      return corrected;
    }
    long framesSince = position.getAsLong() - 1 - event.onsetSample();
    return lsl.clockSeconds() - framesSince / event.sampleRateHz();
  }
}
