package dev.sharpwave.model.internal;

import java.io.IOException;
import java.util.List;

/** Centres and scales each feature for another classifier. */
public final class Scaled extends StoredClassifier {
  static final String TYPE = "scaled";

  private final float[] means;
  private final float[] deviations;
  private final Classifier inner;

  /** Keeps the arrays. */
  public Scaled(float[] means, float[] deviations, Classifier inner) {
    super(TYPE, inner.featureNames(), inner.classNames());
    for (float deviation : deviations) {
      if (!(deviation > 0)) {
        throw new IllegalArgumentException("a feature's deviation is " + deviation);
      }
    }
    this.means = means;
    this.deviations = deviations;
    this.inner = inner;
  }

  static Scaled read(BodyReader in, List<String> features, List<String> classes)
      throws IOException {
    return new Scaled(
        in.floats(features.size()), in.floats(features.size()), in.nested(features, classes));
  }

  @Override
  void write(BodyWriter out) throws IOException {
    out.floats(means);
    out.floats(deviations);
    out.nested(inner);
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    inner.predict(scale(features, means, deviations), classShares);
  }

  Classifier inner() {
    return inner;
  }

  void scaleInto(float[] row, float[] scaled) {
    scale(row, means, deviations, scaled);
  }

  /** The row that the inner classifier is given. */
  public static float[] scale(float[] row, float[] means, float[] deviations) {
    return scale(row, means, deviations, new float[means.length]);
  }

  private static float[] scale(float[] row, float[] means, float[] deviations, float[] scaled) {
    for (int f = 0; f < scaled.length; f++) {
      scaled[f] = (row[f] - means[f]) / deviations[f];
    }
    return scaled;
  }
}
