package dev.sharpwave.train.internal.compare;

import java.util.Arrays;

/** Gives each feature the mean 0 and the deviation 1 in the table that it was learned from. */
final class Scaling {
  private final double[] means;
  private final double[] deviations;

  Scaling(FeatureTable training) {
    means = training.means();
    deviations = Arrays.stream(training.variances()).map(v -> v > 0 ? Math.sqrt(v) : 1).toArray();
  }

  FeatureTable apply(FeatureTable table) {
    return table.map(table.featureNames(), this::scale);
  }

  private float[] scale(float[] row) {
    float[] scaled = new float[row.length];
    for (int f = 0; f < row.length; f++) {
      scaled[f] = (float) ((row[f] - means[f]) / deviations[f]);
    }
    return scaled;
  }
}
