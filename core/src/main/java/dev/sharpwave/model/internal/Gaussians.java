package dev.sharpwave.model.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A normal distribution for each class, with a covariance of its own: a quadratic discriminant. */
public final class Gaussians extends StoredClassifier {
  static final String TYPE = "gaussians";

  /**
   * One class.
   *
   * @param constant its log prior, less half of the log determinant of its covariance
   * @param factor the lower triangle of the covariance's Cholesky factor, row after row
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Bell(float constant, float[] means, float[] factor) {
    public Bell {
      for (int i = 1; i <= means.length; i++) {
        float diagonal = factor[triangle(i) - 1];
        if (!(diagonal > 0)) {
          throw new IllegalArgumentException("a covariance's factor has the diagonal " + diagonal);
        }
      }
    }

    double logScore(float[] row) {
      double[] whitened = new double[means.length];
      double squares = 0;
      int at = 0;
      for (int i = 0; i < means.length; i++) {
        double rest = (double) row[i] - means[i];
        for (int j = 0; j < i; j++) {
          rest -= factor[at++] * whitened[j];
        }
        whitened[i] = rest / factor[at++];
        squares += whitened[i] * whitened[i];
      }
      return constant - squares / 2;
    }
  }

  private final List<Bell> bells;

  /** Takes a bell for each class, and keeps their arrays. */
  public Gaussians(List<String> featureNames, List<String> classNames, List<Bell> bells) {
    super(TYPE, featureNames, classNames);
    this.bells = List.copyOf(bells);
  }

  /** The numbers in a lower triangle of so many rows. */
  public static int triangle(int rows) {
    return rows * (rows + 1) / 2;
  }

  static Gaussians read(BodyReader in, List<String> features, List<String> classes)
      throws IOException {
    List<Bell> bells = new ArrayList<>();
    while (bells.size() < classes.size()) {
      bells.add(
          new Bell(in.number(), in.floats(features.size()), in.floats(triangle(features.size()))));
    }
    return new Gaussians(features, classes, bells);
  }

  @Override
  void write(BodyWriter out) throws IOException {
    for (Bell bell : bells) {
      out.floats(bell.constant());
      out.floats(bell.means());
      out.floats(bell.factor());
    }
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    if (!passedOnNaN(features, classShares)) {
      Softmax.toShares(
          bells.stream().mapToDouble(bell -> bell.logScore(features)).toArray(), classShares);
    }
  }
}
