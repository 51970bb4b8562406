package dev.sharpwave.cli.internal.figure;

import dev.sharpwave.batch.internal.EventTrace;
import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.feature.internal.Band;

/**
 * How an event is drawn. Times count from its onset.
 *
 * @param contextSeconds how much more is read on either side of the close-up
 * @param lowHz the filter's lower edge
 * @param mapLowHz the lowest frequency of the time-frequency map
 * @param cycles the width of that map's wavelets
 */
public record FigureSettings(
    double fromSeconds,
    double toSeconds,
    double contextSeconds,
    double lowHz,
    double highHz,
    double mapLowHz,
    double mapHighHz,
    double cycles) {
  /** In more than this, a seizure's rhythm could not be made out. */
  private static final double MOST_SEIZURE_SECONDS = 20;

  public static FigureSettings of(Event event) {
    return of(
        event.kind(),
        RateKind.FAST_RIPPLE.covers(event),
        event.durationSeconds(),
        event.sampleRateHz());
  }

  public static FigureSettings of(EventKind kind, boolean fast, double length, double rateHz) {
    double topHz = 0.45 * rateHz;
    return switch (kind) {
      case SEIZURE, PERIODIC ->
          new FigureSettings(-10, Math.min(length, MOST_SEIZURE_SECONDS), 40, 1, 30, 1.5, 40, 6);
      case SPIKE -> around(length, 1, 10, 70, 8, Math.min(150, topHz), 4);
      case HFO -> {

        // In one wide band, a ripple would hide the fast ripple that rides on it.
        Band band = fast ? Band.FAST_RIPPLE : Band.RIPPLE;
        yield around(
            length,
            fast ? 0.16 : 0.3,
            Math.min(band.lowHz(), topHz / 2),
            Math.min(band.highHz(), topHz),
            50,
            Math.min(600, topHz),
            7);
      }
    };
  }

  /** The signal that an event's figure needs. */
  public static EventTrace.Request request(Event event) {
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

  public double seconds() {
    return toSeconds - fromSeconds;
  }
}
