package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.EventTrace;
import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.detect.Event;
import dev.sharpwave.feature.internal.Band;

/**
 * How an event is drawn. Times count from its onset.
 *
 * @param contextSeconds how much more is read on either side of the close-up
 * @param lowHz the filter's lower edge
 * @param mapLowHz the lowest frequency of the time-frequency map
 * @param cycles the width of that map's wavelets
 */
record FigureSettings(
    double fromSeconds,
    double toSeconds,
    double contextSeconds,
    double lowHz,
    double highHz,
    double mapLowHz,
    double mapHighHz,
    double cycles) {
  /** In more than this, a seizure's rhythm could not be made out. */
  private static final double MOST_SEIZURE_SECONDS = 25;

  static FigureSettings of(Event event) {
    double topHz = 0.45 * event.sampleRateHz();
    double length = event.durationSeconds();
    return switch (event.kind()) {
      case SEIZURE ->
          new FigureSettings(-5, Math.min(length, MOST_SEIZURE_SECONDS), 40, 1, 30, 1.5, 40, 6);
      case SPIKE -> around(length, 1, 10, 70, 8, Math.min(150, topHz), 4);
      case HFO -> {
        boolean fast = RateKind.FAST_RIPPLE.covers(event);
        // In one wide band, a ripple would hide the fast ripple that rides on it.
        Band band = fast ? Band.FAST_RIPPLE : Band.RIPPLE;
        yield around(
            length, fast ? 0.16 : 0.3, band.lowHz(), band.highHz(), 50, Math.min(600, topHz), 7);
      }
      default -> around(length, 3, 1, 30, 1.5, 40, 6);
    };
  }

  /** The signal that an event's figure needs. */
  static EventTrace.Request request(Event event) {
    FigureSettings view = of(event);
    double length = view.seconds() + 2 * view.contextSeconds;
    return new EventTrace.Request(event, view.fromSeconds - view.contextSeconds, length);
  }

  private static FigureSettings around(
      double eventSeconds,
      double leastSeconds,
      double lowHz,
      double highHz,
      double mapLowHz,
      double mapHighHz,
      double cycles) {
    double margin = Math.max(leastSeconds / 4, (leastSeconds - eventSeconds) / 2);
    return new FigureSettings(
        -margin, eventSeconds + margin, 1.5, lowHz, highHz, mapLowHz, mapHighHz, cycles);
  }

  double seconds() {
    return toSeconds - fromSeconds;
  }
}
