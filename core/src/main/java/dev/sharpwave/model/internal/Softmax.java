package dev.sharpwave.model.internal;

/** Turns log scores, which may be off by a common constant, into probabilities. */
public final class Softmax {
  private Softmax() {}

  /** In place. Infinite scores share alike, and if overflow has made one NaN then all do. */
  public static void apply(double[] scores) {
    double top = Double.NEGATIVE_INFINITY;
    for (double score : scores) {
      top = Math.max(top, score);
    }
    double sum = 0;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = scores[k] < top ? StrictMath.exp(scores[k] - top) : 1;
      sum += scores[k];
    }
    for (int k = 0; k < scores.length; k++) {
      scores[k] /= sum;
    }
  }

  /** The same, and copies the result into {@code shares}. */
  public static void toShares(double[] scores, float[] shares) {
    apply(scores);
    for (int k = 0; k < scores.length; k++) {
      shares[k] = (float) scores[k];
    }
  }
}
