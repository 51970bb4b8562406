package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Scaled;

/** Gives each feature the mean 0 and the deviation 1 in the table that it was learned from. */
public final class Scaling {
  private final float[] means;
  private final float[] deviations;

  public Scaling(FeatureTable training) {
    double[] exactMeans = training.means();
    double[] variances = training.variances();
    means = new float[exactMeans.length];
    deviations = new float[means.length];
    for (int f = 0; f < means.length; f++) {
      means[f] = (float) exactMeans[f];
      float deviation = (float) Math.sqrt(variances[f]);
      deviations[f] = deviation > 0 ? deviation : 1;
    }
  }

  public FeatureTable apply(FeatureTable table) {
    return table.map(table.featureNames(), row -> Scaled.scale(row, means, deviations));
  }

  /** A classifier of unscaled rows, from one of scaled rows. */
  Classifier before(Classifier ofScaled) {
    return new Scaled(means, deviations, ofScaled);
  }
}
