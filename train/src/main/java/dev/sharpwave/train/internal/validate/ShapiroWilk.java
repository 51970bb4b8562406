package dev.sharpwave.train.internal.validate;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** The Shapiro-Wilk test of normality, by Royston's (1995) approximations. */
public final class ShapiroWilk {
  private static final int MOST_VALUES = 5000;
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** What is added to the outermost weight and to the next, in powers of 1 / sqrt(n). */
  private static final double[][] CORRECTIONS = {
    {0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056},
    {0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633}
  };

  private ShapiroWilk() {}

  /** The p-value; NaN unless there are 3 to 5,000 values, and they differ. */
  public static double p(double[] values) {
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    int n = sorted.length;
    if (n < 3 || n > MOST_VALUES || sorted[0] == sorted[n - 1]) {
      return Double.NaN;
    }
    double[] weights = n == 3 ? new double[] {Math.sqrt(0.5)} : weights(n);
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * (sorted[n - 1 - i] - sorted[i]);
    }
    return pOf(Math.min(1, sum * sum / (n * StatUtils.populationVariance(sorted))), n);
  }

  /** Of the upper half, from the outside in. */
  private static double[] weights(int n) {
    double[] scores = new double[n / 2];
    Arrays.setAll(scores, i -> -NORMAL.inverseCumulativeProbability((i + 0.625) / (n + 0.25)));
    double squares = 2 * StatUtils.sumSq(scores);
    double[] weights = new double[scores.length];
    int corrected = n > 5 ? 2 : 1;
    for (int i = 0; i < corrected; i++) {
      weights[i] = scores[i] / Math.sqrt(squares) + polynomial(1 / Math.sqrt(n), CORRECTIONS[i]);
    }
    double scale =
        Math.sqrt(
            (1 - 2 * StatUtils.sumSq(weights))
                / (squares - 2 * StatUtils.sumSq(scores, 0, corrected)));
    for (int i = corrected; i < weights.length; i++) {
      weights[i] = scale * scores[i];
    }
    return weights;
  }

  private static double pOf(double w, int n) {
    if (n == 3) {
      return Math.max(0, 1 - 6 / Math.PI * Math.acos(Math.sqrt(w)));
    }
    double y = Math.log(1 - w);
    double mean;
    double logDeviation;
    if (n <= 11) {
      y = -Math.log(Math.max(0, polynomial(n, -2.273, 0.459) - y));
      mean = polynomial(n, 0.5440, -0.39978, 0.025054, -6.714e-4);
      logDeviation = polynomial(n, 1.3822, -0.77857, 0.062767, -0.0020322);
    } else {
      mean = polynomial(Math.log(n), -1.5861, -0.31082, -0.083751, 0.0038915);
      logDeviation = polynomial(Math.log(n), -0.4803, -0.082676, 0.0030302);
    }
    return NORMAL.cumulativeProbability((mean - y) / Math.exp(logDeviation));
  }

  private static double polynomial(double x, double... coefficients) {
    return new PolynomialFunction(coefficients).value(x);
  }
}
