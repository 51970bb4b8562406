package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.seizure.EpochSignal;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The kinds of event that will be sought at some rate, and a status for each band left out. */
public record Coverage(Set<EventKind> kinds, List<Status> leftOut) {
  /**
   * Covers the kinds asked for, or with none asked for every kind that the rate allows.
   *
   * @throws IllegalArgumentException if the rate cannot carry a kind that was asked for, or any
   */
  public static Coverage of(double rateHz, Set<EventKind> asked) {
    Set<EventKind> kinds = EnumSet.noneOf(EventKind.class);
    List<Status> leftOut = new ArrayList<>();
    for (EventKind kind : asked.isEmpty() ? EnumSet.allOf(EventKind.class) : asked) {
      double leastHz =
          switch (kind) {
            case SPIKE -> Band.SPIKE.minRateHz();
            case HFO -> Band.RIPPLE.minRateHz();
            case SEIZURE -> EpochSignal.RATE_HZ;
          };
      String tooSlow =
          tooSlow(kind == EventKind.HFO ? "HFOs" : kind.label() + "s", leastHz, rateHz);
      // An amplifier's true rate may be a hair under its nominal one.
      if (rateHz >= leastHz * (kind == EventKind.SEIZURE ? 0.99 : 1)) {
        kinds.add(kind);
      } else if (asked.isEmpty() && kind != EventKind.SEIZURE) {
        leftOut.add(leftOut(tooSlow, rateHz));
      } else {
        throw new IllegalArgumentException(tooSlow);
      }
    }
    if (kinds.contains(EventKind.HFO) && !Band.FAST_RIPPLE.fits(rateHz)) {
      leftOut.add(leftOut(tooSlow("fast ripples", Band.FAST_RIPPLE.minRateHz(), rateHz), rateHz));
    }
    return new Coverage(kinds, leftOut);
  }

  private static String tooSlow(String events, double leastHz, double rateHz) {
    return "%s need a sample rate of at least %s Hz, and this signal's is %s Hz"
        .formatted(events, Text.plain(leastHz), Text.plain(rateHz));
  }

  private static Status leftOut(String reason, double rateHz) {
    return Status.of(
        Status.Kind.BAND_LEFT_OUT, 0, rateHz, reason + ", so they are not searched for");
  }
}
