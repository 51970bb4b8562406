package dev.sharpwave.detect.internal.spike.scalp;

import dev.sharpwave.detect.internal.engine.DischargeReview;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.notice.ArtifactReason;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Has a classifier judge a discharge by its shape, its field and its rhythm, and names what a
 * rejected one is most like.
 */
public final class ScalpReview implements DischargeReview {
  /** The feature that says what share of the channels took part. */
  public static final String ACTIVE_SHARE = SpreadFeatures.ACTIVE_SHARE;

  private static final float MOSTLY = 0.6f;

  /** At half its height, a heartbeat's sharp part is narrower than 35 ms. */
  private static final float WIDEST_BEAT_TICKS = 10.5f;

  private final FeatureVector out = new FeatureVector();
  private final Field field;
  private final SpreadFeatures spread;
  private final SourceFeatures source;
  private final Scorer scorer;
  private final float[] all;
  private final int widthFeature;

  /** A review of peaks that come with features of these names. */
  public ScalpReview(
      Plan plan, ClassifierRole role, SlopeHistory history, List<String> shapeNames) {
    field = new Field(history);
    spread = new SpreadFeatures(plan.channels().labels(), field, out);
    source = new SourceFeatures(field, out);
    out.shapeBy(this::extract);
    List<String> names = Stream.concat(shapeNames.stream(), out.names().stream()).toList();
    scorer = plan.scorers().scorer(role, names);
    all = new float[names.size()];
    widthFeature = names.indexOf("width");
  }

  private void extract() {
    spread.extract();
    source.extract();
  }

  @Override
  public Optional<ArtifactReason> judge(int channel, Peak peak, double seconds, boolean inRun) {
    field.measure(channel, peak.sample());
    extract();
    float[] across = out.finish();
    System.arraycopy(peak.features(), 0, all, 0, peak.features().length);
    System.arraycopy(across, 0, all, peak.features().length, across.length);
    boolean accepted =
        scorer.vote(all, Scorer.ALL_CHANNELS, seconds, Float.NaN) >= scorer.threshold();
    boolean broad = all[widthFeature] > WIDEST_BEAT_TICKS;
    ArtifactReason reason = reason(broad);
    // Periodic discharges come at a heart's pace, and a reference near them spreads them evenly.
    boolean periodic =
        inRun && broad && reason != ArtifactReason.EYE && reason != ArtifactReason.NO_FIELD;
    return accepted || periodic ? Optional.empty() : Optional.of(reason);
  }

  private ArtifactReason reason(boolean broad) {
    if (spread.eyeShare() > MOSTLY && !spread.wasAlone()) {
      return ArtifactReason.EYE;
    } else if (source.repeats() && !broad) {
      return ArtifactReason.HEARTBEAT;
    } else if (spread.wasAlone()) {
      return ArtifactReason.NO_FIELD;
    }
    return spread.activeShare() > MOSTLY ? ArtifactReason.WIDESPREAD : ArtifactReason.BACKGROUND;
  }
}
