package dev.sharpwave.model.internal;

/**
 * A likeness of two rows: (gamma u.v + offset) ^ degree, or for degree 0, exp(-gamma |u - v|^2).
 */
public record Kernel(int degree, float gamma, float offset) {
  static final int MOST_DEGREE = 16;

  public Kernel {
    if (!(gamma >= 0)) {
      throw new IllegalArgumentException("a kernel's gamma is " + gamma);
    }
  }

  public static Kernel gaussian(double gamma) {
    return new Kernel(0, (float) gamma, 0);
  }

  public static Kernel polynomial(int degree, double gamma, double offset) {
    return new Kernel(degree, (float) gamma, (float) offset);
  }

  /** Over the length of {@code u}; {@code v} may be longer. */
  public double of(float[] u, float[] v) {
    if (degree == 0) {
      return StrictMath.exp(-gamma * squaredDistance(u, v));
    }
    double sum = 0;
    for (int f = 0; f < u.length; f++) {
      sum += (double) u[f] * v[f];
    }
    return StrictMath.pow(gamma * sum + offset, degree);
  }

  static double squaredDistance(float[] u, float[] v) {
    double sum = 0;
    for (int f = 0; f < u.length; f++) {
      double difference = (double) u[f] - v[f];
      sum += difference * difference;
    }
    return sum;
  }
}
