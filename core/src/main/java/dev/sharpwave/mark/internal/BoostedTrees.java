package dev.sharpwave.mark.internal;

import dev.sharpwave.model.internal.Classifier;

/**
 * Boosted trees, kept as a forest. Each leaf's share of class 1 is a half plus a fixed multiple of
 * its margin, so the mean share gives back the sum of the margins.
 *
 * @param marginScale the log-odds for each unit by which the mean share exceeds a half
 */
public record BoostedTrees(Classifier forest, double marginScale) {
  /** The probability of class 1. */
  public double probability(float[] features) {
    float[] shares = new float[2];
    forest.predict(features, shares);
    return 1 / (1 + Math.exp(-(shares[1] - 0.5) * marginScale));
  }
}
