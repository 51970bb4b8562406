package dev.sharpwave.model.internal;

import java.io.IOException;
import java.util.List;

/** A support vector machine for two classes. A positive margin speaks for the first. */
public final class KernelMachine extends StoredClassifier {
  static final String TYPE = "svm";

  /** Gives a row on the edge of the margin a share of 0.95. */
  private static final double STEEPNESS = 3;

  private final Kernel kernel;
  private final float[][] vectors;
  private final float[] weights;
  private final float bias;

  /** Keeps the arrays. */
  public KernelMachine(
      List<String> featureNames,
      List<String> classNames,
      Kernel kernel,
      float[][] vectors,
      float[] weights,
      float bias) {
    super(TYPE, featureNames, classNames);
    if (classNames.size() != 2) {
      throw new IllegalArgumentException("an SVM has 2 classes, not " + classNames.size());
    }
    this.kernel = kernel;
    this.vectors = vectors;
    this.weights = weights;
    this.bias = bias;
  }

  static KernelMachine read(BodyReader in, List<String> features, List<String> classes)
      throws IOException {
    var kernel =
        new Kernel(in.count("kernel's degree", Kernel.MOST_DEGREE), in.number(), in.number());
    float[][] vectors = in.rows(features.size());
    return new KernelMachine(
        features, classes, kernel, vectors, in.floats(vectors.length), in.number());
  }

  @Override
  void write(BodyWriter out) throws IOException {
    out.count(kernel.degree());
    out.floats(kernel.gamma(), kernel.offset());
    out.rows(vectors);
    out.floats(weights);
    out.floats(bias);
  }

  /** The decision value. */
  public double margin(float[] features) {
    double margin = bias;
    for (int v = 0; v < vectors.length; v++) {
      margin += weights[v] * kernel.of(vectors[v], features);
    }
    return margin;
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    if (!passedOnNaN(features, classShares)) {
      Softmax.toShares(new double[] {STEEPNESS * margin(features), 0}, classShares);
    }
  }
}
