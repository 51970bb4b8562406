package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.feature.internal.FeatureVector;

/**
 * Drops the candidates that a small forest finds hopeless by a few cheap features, before their
 * costly ones are worked out. With a model that has no such forest, all pass.
 */
public final class Screen {
  /** Puts the cheap features of the candidate that a scanner is looking at. */
  public interface Features {
    void put(FeatureVector out);
  }

  private final Features features;
  private final FeatureVector out = new FeatureVector();
  private final Outbox outbox;
  private final Scorer scorer;

  /** A screen before the classifier of a role. */
  public Screen(TileContext tile, ClassifierRole role, Features features) {
    this.features = features;
    outbox = tile.outbox();
    out.shapeBy(() -> features.put(out));
    scorer = tile.plan().scorers().screen(role, out.names());
  }

  /** Whether the candidate at an analysis sample is worth a closer look. */
  public boolean passes(int lane, long sample, float hz) {

    features.put(out);
    float vote = scorer.vote(out.finish(), outbox.channel(lane), outbox.seconds(sample), hz);
    return vote >= scorer.threshold();
  }
}
