package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.engine.RateNeed;
import dev.sharpwave.signal.SignalSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The kinds of event that will be sought at some rate, and a status for each band left out. */
public record Coverage(Set<EventKind> kinds, List<Status> leftOut) {
  /**
   * Covers the kinds asked for, or with none asked for every kind that the signal allows.
   *
   * @throws IllegalArgumentException if the signal cannot carry a kind that was asked for, or any
   */
  public static Coverage of(SignalSpec signal, Set<EventKind> asked) {
    double rateHz = signal.sampleRateHz();
    Set<EventKind> kinds = EnumSet.noneOf(EventKind.class);
    List<RateNeed> unmet = new ArrayList<>();
    for (EventKind kind : asked.isEmpty() ? EnumSet.allOf(EventKind.class) : asked) {
      Optional<String> unfit = Detectors.of(kind).whyUnfit(signal.labels());
      if (unfit.isPresent() && asked.isEmpty()) {
        continue;
      } else if (unfit.isPresent()) {
        throw new IllegalArgumentException(unfit.get());
      }
      List<RateNeed> needs = Detectors.of(kind).rateNeeds();
      if (needs.get(0).isMetAt(rateHz)) {
        kinds.add(kind);
      } else if (!asked.isEmpty()) {
        throw new IllegalArgumentException(needs.get(0).explain(rateHz));
      }
      needs.stream().filter(need -> !need.isMetAt(rateHz)).limit(1).forEach(unmet::add);
    }
    if (kinds.isEmpty()) {
      throw new IllegalArgumentException(
          Collections.min(unmet, Comparator.comparingDouble(RateNeed::leastHz)).explain(rateHz));
    }
    return new Coverage(kinds, unmet.stream().map(need -> leftOut(need, rateHz)).toList());
  }

  private static Status leftOut(RateNeed need, double rateHz) {
    String message = need.explain(rateHz) + ", so they are not searched for";
    return Status.of(Status.Kind.BAND_LEFT_OUT, 0, rateHz, message);
  }
}
