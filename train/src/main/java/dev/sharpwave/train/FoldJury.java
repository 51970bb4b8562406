package dev.sharpwave.train;

import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import java.util.List;
import java.util.function.DoubleToIntFunction;

/** Has each candidate judged by the jury that did not learn from its fold. */
record FoldJury(List<ScorerFactory> heldOut, DoubleToIntFunction foldAtSeconds)
    implements ScorerFactory {
  @Override
  public Scorer judge(ClassifierRole question, List<String> featureNames) {
    List<Scorer> judges = heldOut.stream().map(jury -> jury.judge(question, featureNames)).toList();
    return new Scorer() {
      @Override
      public float vote(float[] features, int channel, double seconds, float hz) {
        return judges.get(foldAtSeconds.applyAsInt(seconds)).vote(features, channel, seconds, hz);
      }

      @Override
      public float threshold() {
        return judges.get(0).threshold();
      }
    };
  }
}
