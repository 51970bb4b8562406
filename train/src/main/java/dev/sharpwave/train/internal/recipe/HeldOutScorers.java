package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.model.internal.ModelContents;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;

/** Has each candidate scored by the factory that did not learn from its fold. */
public record HeldOutScorers(List<ScorerFactory> heldOut, DoubleToIntFunction foldAtSeconds)
    implements ScorerFactory {
  @Override
  public Optional<ModelContents> model() {
    return heldOut.get(0).model();
  }

  @Override
  public Scorer scorer(ClassifierRole role, List<String> featureNames) {
    List<Scorer> scorers =
        heldOut.stream().map(factory -> factory.scorer(role, featureNames)).toList();
    return new Scorer() {
      @Override
      public float vote(float[] features, int channel, double seconds, float hz) {
        return scorers.get(foldAtSeconds.applyAsInt(seconds)).vote(features, channel, seconds, hz);
      }

      @Override
      public float threshold() {
        return scorers.get(0).threshold();
      }
    };
  }
}
