package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.seizure.rhythm.PatternFeatures;
import dev.sharpwave.detect.internal.seizure.rhythm.RhythmFeatures;
import dev.sharpwave.detect.internal.seizure.vote.AlarmRule;
import dev.sharpwave.detect.internal.seizure.vote.EvidenceRule;
import java.util.List;
import java.util.function.IntConsumer;

/** Judges the patterns that last, on the scalp and inside the skull, as they are. */
final class PatternJudge {
  /** The trees learned on the scalp, and healthy rhythms are steadier inside the skull. */
  private static final float INSIDE_HANDICAP = 0.15f;

  final AlarmRule rule;
  private final List<PatternFeatures> views;
  private final Scorer scorer;
  private final double rateHz;
  private PatternFeatures leading;

  PatternJudge(RhythmFeatures features, ScorerFactory scorers, double rateHz) {
    this.rateHz = rateHz;
    views = features.patterns();
    leading = views.get(0);
    scorer = scorers.scorer(ClassifierRole.lasting(EventKind.SEIZURE), leading.names());
    rule = EvidenceRule.ofPattern(scorer::threshold, rateHz);
  }

  /** Votes on the last second. */
  void vote(long frame) {
    float highest = 0;
    for (int i = 0; i < views.size(); i++) {
      PatternFeatures view = views.get(i);
      if (view.isDescribed()) {
        float vote =
            scorer.vote(view.values(), Scorer.ALL_CHANNELS, frame / rateHz, Float.NaN)
                - (view.isInside() ? INSIDE_HANDICAP : 0);
        leading = vote > highest ? view : leading;
        highest = Math.max(highest, vote);
      }
    }
    rule.add(highest, frame);
  }

  void listInvolved(IntConsumer channels) {
    leading.listLeaders(channels);
  }
}
