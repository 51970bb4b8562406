package dev.sharpwave.train;

import dev.sharpwave.detect.internal.Judge;
import dev.sharpwave.detect.internal.Jury;
import dev.sharpwave.detect.internal.Question;
import java.util.List;
import java.util.function.DoubleToIntFunction;

/** Has each candidate judged by the jury that did not learn from its fold. */
record FoldJury(List<Jury> heldOut, DoubleToIntFunction foldAtSeconds) implements Jury {
  @Override
  public Judge judge(Question question, List<String> featureNames) {
    List<Judge> judges = heldOut.stream().map(jury -> jury.judge(question, featureNames)).toList();
    return new Judge() {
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
