package dev.sharpwave.deep;

import static ai.djl.nn.Activation.relu;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.pooling.Pool;
import java.util.Locale;

/** The paper's two families of network, cut down to what one core trains in a minute. */
enum Architecture {
  /** Inception modules, after Szegedy et al. (2015). */
  GOOGLENET {
    @Override
    NDArray body(Layers layers, NDArray stem) {
      NDArray x = inception(layers, maxPool(stem, 2), 8);
      x = inception(layers, maxPool(x, 2), 12);
      return inception(layers, x, 12);
    }
  },
  /** Basic residual blocks, after He et al. (2016). */
  RESNET {
    @Override
    NDArray body(Layers layers, NDArray stem) {
      NDArray x = residual(layers, maxPool(stem, 2), STEM_CHANNELS, 1);
      x = residual(layers, x, 32, 2);
      return residual(layers, x, 32, 1);
    }
  };

  /** The width of the last hidden layer, which is what a hybrid gives its SVM. */
  static final int FEATURES = 64;

  private static final int STEM_CHANNELS = 16;

  record Outputs(NDArray features, NDArray logits) {}

  abstract NDArray body(Layers layers, NDArray stem);

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  Outputs apply(Layers layers, NDArray images, int classes) {
    NDArray x = body(layers, relu(layers.convolve(images, STEM_CHANNELS, 5, 2)));
    // Over time alone: an event's frequency is its class, so its height in the map must survive.
    Shape wholeRow = new Shape(1, x.size(3));
    NDArray rows = Pool.maxPool2d(x, wholeRow, wholeRow, new Shape(0, 0), false);

    NDArray features = relu(layers.dense(rows.reshape(x.size(0), -1), FEATURES));
    return new Outputs(features, layers.dense(features, classes));
  }

  private static NDArray inception(Layers layers, NDArray x, int width) {
    NDArray point = layers.convolve(x, width, 1, 1);
    NDArray near = layers.convolve(relu(layers.convolve(x, 2 * width, 1, 1)), 2 * width, 3, 1);
    NDArray far = layers.convolve(relu(layers.convolve(x, 8, 1, 1)), 8, 5, 1);
    NDArray pooled = layers.convolve(maxPool(x, 1), 8, 1, 1);
    return relu(NDArrays.concat(new NDList(point, near, far, pooled), 1));
  }

  private static NDArray residual(Layers layers, NDArray x, int channels, int stride) {
    NDArray change = layers.convolve(relu(layers.convolve(x, channels, 3, stride)), channels, 3, 1);
    return relu(change.add(stride == 1 ? x : layers.convolve(x, channels, 1, stride)));
  }

  private static NDArray maxPool(NDArray x, int stride) {
    return Pool.maxPool2d(x, new Shape(3, 3), new Shape(stride, stride), new Shape(1, 1), false);
  }
}
