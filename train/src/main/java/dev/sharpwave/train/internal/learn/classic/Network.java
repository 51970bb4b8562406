package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.model.internal.Layers;
import dev.sharpwave.model.internal.Softmax;
import dev.sharpwave.train.internal.learn.FeatureTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Fully connected layers, with ReLU between them and a softmax's log scores at the end. */
public final class Network {
  private final int[] widths;

  /** For each layer, each unit's input weights and then its bias. */
  private final double[] weights;

  private final int[] layerStarts;

  /** Starts from Glorot's uniform weights. The widths include the input's and the output's. */
  public Network(int[] widths, SplittableRandom random) {
    this.widths = widths.clone();
    layerStarts = new int[widths.length];
    for (int layer = 1; layer < widths.length; layer++) {
      layerStarts[layer] = layerStarts[layer - 1] + (widths[layer - 1] + 1) * widths[layer];
    }
    weights = new double[layerStarts[widths.length - 1]];
    for (int layer = 1; layer < widths.length; layer++) {
      double bound = Math.sqrt(6.0 / (widths[layer - 1] + widths[layer]));
      for (int i = layerStarts[layer - 1]; i < layerStarts[layer]; i++) {
        weights[i] = random.nextDouble(-bound, bound);
      }
    }
  }

  /** The live weights, for an optimizer to change. */
  public double[] weights() {
    return weights;
  }

  /** A copy of the weights as they are now. */
  public Layers toClassifier(List<String> featureNames, List<String> classNames) {
    List<float[][]> layers = new ArrayList<>();
    for (int layer = 1; layer < widths.length; layer++) {
      float[][] units = new float[widths[layer]][];
      for (int unit = 0; unit < units.length; unit++) {
        units[unit] =
            FeatureTable.toFloats(
                Arrays.copyOfRange(weights, start(layer, unit), start(layer, unit + 1)));
      }
      layers.add(units);
    }
    return new Layers(featureNames, classNames, layers);
  }

  /** The gradient of the batch's mean log loss, with an L2 penalty that spares the biases. */
  double[] gradient(float[][] rows, int[] labels, int[] batch, double penalty) {
    double[] gradient = new double[weights.length];
    double[][] outputs = newLayers();
    double[][] errors = newLayers();
    int last = widths.length - 1;
    for (int r : batch) {
      double[] shares = forward(rows[r], outputs);
      Softmax.apply(shares);
      for (int k = 0; k < shares.length; k++) {
        errors[last][k] = (shares[k] - (k == labels[r] ? 1 : 0)) / batch.length;
      }
      for (int layer = last; layer > 0; layer--) {
        backward(layer, outputs[layer - 1], errors[layer], errors[layer - 1], gradient);
      }
    }
    for (int layer = 1; layer <= last; layer++) {
      for (int unit = 0; unit < widths[layer]; unit++) {
        int at = start(layer, unit);
        for (int i = at; i < at + widths[layer - 1]; i++) {
          gradient[i] += penalty * weights[i] / batch.length;
        }
      }
    }
    return gradient;
  }

  private double[] forward(float[] row, double[][] outputs) {
    for (int f = 0; f < widths[0]; f++) {
      outputs[0][f] = row[f];
    }
    int last = widths.length - 1;
    for (int layer = 1; layer <= last; layer++) {
      double[] inputs = outputs[layer - 1];
      for (int unit = 0; unit < widths[layer]; unit++) {
        int at = start(layer, unit);
        double sum = weights[at + inputs.length];
        for (int i = 0; i < inputs.length; i++) {
          sum += weights[at + i] * inputs[i];
        }
        outputs[layer][unit] = layer == last ? sum : Math.max(0, sum);
      }
    }
    return outputs[last];
  }

  private void backward(
      int layer, double[] inputs, double[] errors, double[] inputErrors, double[] gradient) {
    Arrays.fill(inputErrors, 0);
    for (int unit = 0, at = start(layer, 0);
        unit < errors.length;
        unit++, at += inputs.length + 1) {
      double error = errors[unit];
      if (error != 0) {
        for (int i = 0; i < inputs.length; i++) {
          gradient[at + i] += error * inputs[i];
          inputErrors[i] += error * weights[at + i];
        }
        gradient[at + inputs.length] += error;
      }
    }
    for (int i = 0; i < inputs.length; i++) {
      inputErrors[i] *= Math.signum(inputs[i]); // ReLU's slope, since its output is never negative.
    }
  }

  private int start(int layer, int unit) {
    return layerStarts[layer - 1] + unit * (widths[layer - 1] + 1);
  }

  private double[][] newLayers() {
    double[][] layers = new double[widths.length][];
    for (int layer = 0; layer < widths.length; layer++) {
      layers[layer] = new double[widths[layer]];
    }
    return layers;
  }
}
