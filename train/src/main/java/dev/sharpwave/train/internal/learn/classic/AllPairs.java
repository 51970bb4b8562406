package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.CodeMatrix;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Trains one machine for each pair of classes: the all-against-all code matrix. */
public record AllPairs(Learner machine) implements Learner {
  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    new FeatureTable(featureNames, classNames, rows, labels).requireEveryClass();
    List<float[]> codes = new ArrayList<>();
    for (int first = 0; first < classNames.size(); first++) {
      for (int second = first + 1; second < classNames.size(); second++) {
        float[] code = new float[classNames.size()];
        code[first] = 1;
        code[second] = -1;
        codes.add(code);
      }
    }
    List<Classifier> machines =
        codes.parallelStream().map(code -> fit(featureNames, rows, labels, code)).toList();
    return new CodeMatrix(classNames, codes.toArray(float[][]::new), machines);
  }

  private Classifier fit(List<String> featureNames, float[][] rows, int[] labels, float[] code) {
    int[] kept = IntStream.range(0, rows.length).filter(r -> code[labels[r]] != 0).toArray();
    return machine.fit(
        featureNames,
        CodeMatrix.SIDES,
        IntStream.of(kept).mapToObj(r -> rows[r]).toArray(float[][]::new),
        IntStream.of(kept).map(r -> code[labels[r]] > 0 ? 0 : 1).toArray());
  }
}
