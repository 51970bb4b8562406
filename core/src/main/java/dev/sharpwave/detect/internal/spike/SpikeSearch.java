package dev.sharpwave.detect.internal.spike;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.DischargeReview;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.Search;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.spike.scalp.ScalpReview;
import dev.sharpwave.detect.internal.spike.scalp.SlopeHistory;
import dev.sharpwave.signal.internal.ScalpSites;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Searches each channel for spikes, and on the scalp has their discharges reviewed. */
final class SpikeSearch implements Search {
  private static final ClassifierRole REVIEW = ClassifierRole.review(EventKind.SPIKE);

  private final Plan plan;
  private final boolean onScalp;
  private final @Nullable SlopeHistory history;
  private List<String> shapeNames = List.of();

  SpikeSearch(Plan plan) {
    this.plan = plan;
    onScalp = ScalpSites.areMostlySites(plan.channels().labels());
    boolean reviewed =
        plan.kinds().contains(EventKind.SPIKE) && plan.scorers().has(REVIEW) && onScalp;
    history = reviewed ? new SlopeHistory(plan.channels().channelCount()) : null;
  }

  @Override
  public List<Scanner> scanners(TileContext tile) {
    boolean early =
        plan.kinds().contains(EventKind.SPIKE)
            && plan.scorers().has(ClassifierRole.early(EventKind.SPIKE));
    var scanner = new SpikeScanner(tile, onScalp, history != null, !early);
    shapeNames = scanner.featureNames();
    List<Scanner> scanners = new ArrayList<>(List.of(scanner));
    if (early) {
      scanners.add(new RiseScanner(tile));
    }
    if (history != null) {
      scanners.add(history.scanner(tile));
    }
    return scanners;
  }

  @Override
  public Optional<DischargeReview> review() {
    return history == null
        ? Optional.empty()
        : Optional.of(new ScalpReview(plan, REVIEW, history, shapeNames));
  }
}
