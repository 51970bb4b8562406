package dev.sharpwave.dsp.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * Discrete prolate spheroidal sequences: the eigenvectors of Slepian's (1978) tridiagonal matrix.
 * Only the first few are wanted, so bisection and inverse iteration find them in linear time, where
 * a library's full decomposition takes cubic time.
 */
public final class Slepian {
  private static final int ITERATIONS = 4;

  private final double[] diagonal;

  /** Element i joins i - 1 and i. */
  private final double[] beside;

  /** No eigenvalue is larger in size. */
  private final double bound;

  private Slepian(int length, double timeBandwidth) {
    diagonal = new double[length];
    beside = new double[length];
    double cosine = StrictMath.cos(2 * Math.PI * timeBandwidth / length);
    for (int i = 0; i < length; i++) {
      double fromMiddle = (length - 1) / 2.0 - i;
      diagonal[i] = fromMiddle * fromMiddle * cosine;
      beside[i] = i * (double) (length - i) / 2;
    }
    bound = (double) length * length;
  }

  /** The most concentrated first, each of unit energy and with a positive first lobe. */
  public static double[][] tapers(int length, double timeBandwidth, int count) {
    if (count < 1 || count > length || !(timeBandwidth > 0 && timeBandwidth < length / 2.0)) {
      throw new IllegalArgumentException(
          ("%s samples have no %s tapers with the time-bandwidth product %s: the count must be from"
                  + " 1 to the length, and the product above 0 and under half of the length")
              .formatted(length, count, timeBandwidth));
    }
    var matrix = new Slepian(length, timeBandwidth);
    double[][] tapers = new double[count][];
    Arrays.setAll(tapers, order -> matrix.eigenvector(matrix.eigenvalue(order)));
    return tapers;
  }

  /** As many pivots are positive as there are eigenvalues above the shift. */
  private double[] pivots(double shift) {
    double[] pivots = new double[diagonal.length];
    double least = Math.ulp(bound) / 16;
    for (int i = 0; i < pivots.length; i++) {
      double pivot = diagonal[i] - shift - (i == 0 ? 0 : beside[i] * beside[i] / pivots[i - 1]);
      pivots[i] = Math.abs(pivot) < least ? -least : pivot;
    }
    return pivots;
  }

  private double eigenvalue(int order) {
    double low = -bound;
    double high = bound;
    while (high - low > Math.ulp(bound)) {
      double middle = (low + high) / 2;
      int above = 0;
      for (double pivot : pivots(middle)) {
        above += pivot > 0 ? 1 : 0;
      }
      if (above > order) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double[] eigenvector(double eigenvalue) {
    double[] pivots = pivots(eigenvalue);
    int last = pivots.length - 1;
    double[] vector = new SplittableRandom(1).doubles(pivots.length).toArray();
    for (int pass = 0; pass < ITERATIONS; pass++) {
      for (int i = 1; i <= last; i++) {
        vector[i] -= beside[i] / pivots[i - 1] * vector[i - 1];
      }
      for (int i = last; i >= 0; i--) {
        vector[i] = (vector[i] - (i == last ? 0 : beside[i + 1] * vector[i + 1])) / pivots[i];
      }
      normalize(vector);
    }
    return vector;
  }

  private static void normalize(double[] vector) {
    double norm = Math.sqrt(DoubleStream.of(vector).map(value -> value * value).sum());
    // The very first samples may be lost in rounding.
    double plain = norm / Math.sqrt(vector.length) / 2;
    double sign =
        Math.signum(DoubleStream.of(vector).filter(v -> Math.abs(v) > plain).findFirst().orElse(1));
    Arrays.setAll(vector, i -> sign * vector[i] / norm);
  }
}
