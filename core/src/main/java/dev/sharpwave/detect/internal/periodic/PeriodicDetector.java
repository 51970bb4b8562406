package dev.sharpwave.detect.internal.periodic;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.RateNeed;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.notice.Outgoing;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.second.Seconds;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds periodic discharges as the ACNS defines them (Hirsch et al. 2021), with no learned model.
 */
public final class PeriodicDetector implements EventDetector {
  /** No onset lies longer before its first notice. */
  public static final double EARLIEST_SECONDS = 40;

  private static final double LEAST_RATE_HZ = 100;

  @Override
  public EventKind kind() {
    return EventKind.PERIODIC;
  }

  @Override
  public List<RateNeed> rateNeeds() {
    return List.of(new RateNeed("periodic discharges", LEAST_RATE_HZ, 0.01));
  }

  @Override
  public Optional<String> whyUnfit(List<String> labels) {
    return ScalpHistory.suits(ScalpHistory.placed(LocalPairs.of(labels), labels))
        ? Optional.empty()
        : Optional.of(
            "periodic discharges need channels that are named as scalp sites, enough for two pairs on each side of the head");
  }

  @Override
  public boolean isPerChannel() {
    return false;
  }

  @Override
  public Search start(Plan plan, Seconds seconds, Consumer<Outgoing> out) {
    if (plan.kinds().contains(kind())) {
      return new PeriodicSearch(plan, seconds, out);
    }
    boolean reviewed =
        plan.scorers().has(ClassifierRole.review(EventKind.SPIKE))
            && whyUnfit(plan.channels().labels()).isEmpty();
    return reviewed ? new PeriodicSearch(plan, seconds, unreported -> {}) : tile -> List.of();
  }
}
