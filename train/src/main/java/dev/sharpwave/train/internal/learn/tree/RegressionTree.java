package dev.sharpwave.train.internal.learn.tree;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A tree that splits by least squares, and leaves the values of its leaves to the caller. */
sealed interface RegressionTree {
  double valueOf(float[] row);

  record Leaf(double value) implements RegressionTree {
    @Override
    public double valueOf(float[] row) {
      return value;
    }
  }

  record Branch(int feature, double threshold, RegressionTree lower, RegressionTree upper)
      implements RegressionTree {
    @Override
    public double valueOf(float[] row) {
      return (row[feature] <= threshold ? lower : upper).valueOf(row);
    }
  }

  /** Grows trees on one set of rows, which it sorts only once. */
  final class Grower {
    private final float[][] rows;
    private final int[][] allByFeature;

    Grower(float[][] rows) {
      this.rows = rows;
      allByFeature = new int[rows[0].length][];
      Arrays.setAll(
          allByFeature,
          f ->
              IntStream.range(0, rows.length)
                  .boxed()
                  .sorted(Comparator.comparingDouble(r -> rows[r][f]))
                  .mapToInt(Integer::intValue)
                  .toArray());
    }

    /** {@code leafValue} is given the indices of a leaf's rows. */
    RegressionTree grow(double[] targets, int depth, ToDoubleFunction<int[]> leafValue) {
      return grow(allByFeature, targets, depth, leafValue);
    }

    private RegressionTree grow(
        int[][] byFeature, double[] targets, int depth, ToDoubleFunction<int[]> leafValue) {
      int count = byFeature[0].length;
      double total = Arrays.stream(byFeature[0]).mapToDouble(r -> targets[r]).sum();
      double bestGain = 0;
      int feature = -1;
      double threshold = 0;
      for (int f = 0; depth > 0 && f < byFeature.length; f++) {
        int[] order = byFeature[f];
        double sumBelow = 0;
        for (int below = 1; below < count; below++) {
          sumBelow += targets[order[below - 1]];
          double last = rows[order[below - 1]][f];
          double next = rows[order[below]][f];
          double step = sumBelow / below - (total - sumBelow) / (count - below);
          double gain = step * step * below * (count - below);
          if (last < next && gain > bestGain) {
            bestGain = gain;
            feature = f;
            threshold = (last + next) / 2;
          }
        }
      }
      if (feature < 0) {
        return new Leaf(leafValue.applyAsDouble(byFeature[0]));
      }
      return new Branch(
          feature,
          threshold,
          grow(side(byFeature, feature, threshold, true), targets, depth - 1, leafValue),
          grow(side(byFeature, feature, threshold, false), targets, depth - 1, leafValue));
    }

    private int[][] side(int[][] byFeature, int feature, double threshold, boolean lower) {
      return Arrays.stream(byFeature)
          .map(
              order ->
                  Arrays.stream(order)
                      .filter(r -> (rows[r][feature] <= threshold) == lower)
                      .toArray())
          .toArray(int[][]::new);
    }
  }
}
