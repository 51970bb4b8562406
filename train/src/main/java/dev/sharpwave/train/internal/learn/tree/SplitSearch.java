package dev.sharpwave.train.internal.learn.tree;

import dev.sharpwave.train.internal.learn.TrainingSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the split of least Gini impurity among some of one tree's rows. For one thread. */
final class SplitSearch {
  /** A gain below this share of the node's weight is rounding error. */
  private static final double MIN_GAIN = 1e-12;

  record Split(int featureId, double threshold) {}

  private final TrainingSet data;
  private final double[] weights;
  private final int minLeaf;

  /** A value above a row number, so that sorting primitives sorts the rows. */
  private final long[] keys;

  SplitSearch(TrainingSet data, double[] weights, int minLeaf) {
    this.data = data;
    this.weights = weights;
    this.minLeaf = minLeaf;
    keys = new long[weights.length];
  }

  TrainingSet data() {
    return data;
  }

  double[] classWeights(int[] rows) {
    var sums = new double[data.classNames().size()];
    for (int row : rows) {
      sums[data.label(row)] += weights[row];
    }
    return sums;
  }

  /** Returns the first of the best splits, or null if none helps. */
  @Nullable Split best(int[] rows, double[] classWeights, int[] featureIds) {
    if (rows.length / 2 < minLeaf) {
      return null;
    }
    double total = Arrays.stream(classWeights).sum();
    double bestPurity = Arrays.stream(classWeights).map(w -> w * w).sum() / total;
    Split best = null;
    var lower = new double[classWeights.length];
    for (int featureId : featureIds) {
      float[] values = data.column(featureId);
      sort(rows, values);
      Arrays.fill(lower, 0);
      for (int i = 0; i < rows.length - minLeaf; i++) {
        int row = (int) keys[i];
        lower[data.label(row)] += weights[row];
        if (i + 1 >= minLeaf && keys[i] >> 32 != keys[i + 1] >> 32) {
          double purity = purity(lower, classWeights);
          if (purity > bestPurity + MIN_GAIN * total) {
            bestPurity = purity;
            best = new Split(featureId, ((double) values[row] + values[(int) keys[i + 1]]) / 2);
          }
        }
      }
    }
    return best;
  }

  private void sort(int[] rows, float[] values) {
    for (int i = 0; i < rows.length; i++) {
      int bits = Float.floatToRawIntBits(values[rows[i]]);
      int ordered = bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
      keys[i] = ((long) ordered << 32) | rows[i];
    }
    Arrays.sort(keys, 0, rows.length);
  }

  /** The node's weight less the weighted Gini impurity of its two sides. */
  private static double purity(double[] lower, double[] all) {
    double lowerSum = 0;
    double lowerSquares = 0;
    double upperSum = 0;
    double upperSquares = 0;
    for (int k = 0; k < all.length; k++) {
      double upper = Math.max(0, all[k] - lower[k]);
      lowerSum += lower[k];
      lowerSquares += lower[k] * lower[k];
      upperSum += upper;
      upperSquares += upper * upper;
    }
    return lowerSquares / lowerSum + upperSquares / upperSum;
  }
}
