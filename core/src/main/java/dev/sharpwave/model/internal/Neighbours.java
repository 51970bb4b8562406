package dev.sharpwave.model.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The nearest neighbour. A class's share goes with the inverse square of the distance to its
 * nearest example, so the nearest of all wins, and the answers can still be ranked.
 */
public final class Neighbours extends StoredClassifier {
  static final String TYPE = "neighbours";

  private final List<float[][]> examples;

  /** Takes the examples of each class, and keeps their arrays. */
  public Neighbours(List<String> featureNames, List<String> classNames, List<float[][]> examples) {
    super(TYPE, featureNames, classNames);
    if (examples.stream().anyMatch(rows -> rows.length == 0)) {
      throw new IllegalArgumentException("a class has no example");
    }
    this.examples = List.copyOf(examples);
  }

  static Neighbours read(BodyReader in, List<String> features, List<String> classes)
      throws IOException {
    List<float[][]> examples = new ArrayList<>();
    while (examples.size() < classes.size()) {
      examples.add(in.rows(features.size()));
    }
    return new Neighbours(features, classes, examples);
  }

  @Override
  void write(BodyWriter out) throws IOException {
    for (float[][] rows : examples) {
      out.rows(rows);
    }
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    if (passedOnNaN(features, classShares)) {
      return;
    }
    double[] logScores = new double[examples.size()];
    for (int k = 0; k < logScores.length; k++) {
      double least = Double.POSITIVE_INFINITY;
      for (float[] example : examples.get(k)) {
        least = Math.min(least, Kernel.squaredDistance(example, features));
      }
      logScores[k] = -StrictMath.log(least);
    }
    Softmax.toShares(logScores, classShares);
  }
}
