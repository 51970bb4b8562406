package dev.sharpwave.train.internal.validate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The receiver operating characteristic of one class against the rest. */
public final class Roc {
  private Roc() {}

  /** Pairs of a false and a true positive rate. Rows with equal shares make one step. */
  public static double[][] curve(int[] truth, float[][] shares, int label) {
    List<Integer> order =
        IntStream.range(0, truth.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -shares[row][label]))
            .toList();
    double members = (double) IntStream.of(truth).filter(each -> each == label).count();
    double others = truth.length - members;
    List<double[]> points = new ArrayList<>();
    points.add(new double[] {0, 0});
    int hits = 0;
    for (int i = 0; i < order.size(); i++) {
      hits += truth[order.get(i)] == label ? 1 : 0;
      if (i + 1 == order.size() || shares[order.get(i + 1)][label] != shares[order.get(i)][label]) {
        points.add(new double[] {(i + 1 - hits) / others, hits / members});
      }
    }
    return points.toArray(double[][]::new);
  }

  /** By trapezoids. */
  public static double area(double[][] curve) {
    return IntStream.range(1, curve.length)
        .mapToDouble(i -> (curve[i][0] - curve[i - 1][0]) * (curve[i][1] + curve[i - 1][1]) / 2)
        .sum();
  }
}
