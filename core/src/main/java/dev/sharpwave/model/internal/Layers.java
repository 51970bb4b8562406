package dev.sharpwave.model.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Fully connected layers, with ReLU between them and a softmax at the end. With one layer it is a
 * linear classifier.
 */
public final class Layers extends StoredClassifier {
  static final String TYPE = "layers";

  private static final int MOST_LAYERS = 16;

  private final List<float[][]> layers;

  /** Keeps the arrays. A layer has a row for each unit: its inputs' weights, and then its bias. */
  public Layers(List<String> featureNames, List<String> classNames, List<float[][]> layers) {
    super(TYPE, featureNames, classNames);
    int outputs = layers.isEmpty() ? 0 : layers.get(layers.size() - 1).length;
    if (outputs != classNames.size()) {
      throw new IllegalArgumentException(
          "a network has %s outputs for %s classes".formatted(outputs, classNames.size()));
    }
    this.layers = List.copyOf(layers);
  }

  static Layers read(BodyReader in, List<String> features, List<String> classes)
      throws IOException {
    List<float[][]> layers = new ArrayList<>();
    int inputs = features.size();
    for (int i = in.count("number of layers", MOST_LAYERS); i > 0; i--) {
      float[][] layer = in.rows(inputs + 1);
      layers.add(layer);
      inputs = layer.length;
    }
    return new Layers(features, classes, layers);
  }

  @Override
  void write(BodyWriter out) throws IOException {
    out.count(layers.size());
    for (float[][] layer : layers) {
      out.rows(layer);
    }
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    if (!passedOnNaN(features, classShares)) {
      double[] values = new double[featureNames.size()];
      Arrays.setAll(values, f -> features[f]);
      predict(values, classShares);
    }
  }

  void predict(double[] inputs, float[] classShares) {
    double[] values = inputs;
    for (int i = 0; i < layers.size(); i++) {
      values = outputs(layers.get(i), values, i < layers.size() - 1);
    }
    Softmax.toShares(values, classShares);
  }

  private static double[] outputs(float[][] layer, double[] inputs, boolean rectified) {
    double[] outputs = new double[layer.length];
    for (int unit = 0; unit < layer.length; unit++) {
      double sum = layer[unit][inputs.length];
      for (int i = 0; i < inputs.length; i++) {
        sum += layer[unit][i] * inputs[i];
      }
      outputs[unit] = rectified ? Math.max(0, sum) : sum;
    }
    return outputs;
  }
}
