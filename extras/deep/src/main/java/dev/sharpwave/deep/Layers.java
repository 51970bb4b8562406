package dev.sharpwave.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.BatchNorm;

/**
 * The layers that have weights, for one pass through a network. Each asks for its weights as it is
 * reached, so an architecture is a plain function, and the order of the asking is the file format.
 */
record Layers(Source source, boolean training) {
  private static final float MOMENTUM = 0.9f;
  private static final float EPSILON = 1e-5f;

  enum Role {
    KERNEL,
    GAIN,
    BIAS,
    RUNNING_MEAN,
    RUNNING_VARIANCE
  }

  interface Source {
    NDArray next(Role role, Shape shape);
  }

  /** A padded square convolution and its batch normalization, with no activation. */
  NDArray convolve(NDArray x, int channels, int size, int stride) {
    NDArray kernel = source.next(Role.KERNEL, new Shape(channels, x.size(1), size, size));
    NDArray y =
        Conv2d.conv2d(x, kernel, null, new Shape(stride, stride), new Shape(size / 2, size / 2))
            .head();
    var each = new Shape(channels);
    return BatchNorm.batchNorm(
            y,
            source.next(Role.RUNNING_MEAN, each),
            source.next(Role.RUNNING_VARIANCE, each),
            source.next(Role.GAIN, each),
            source.next(Role.BIAS, each),
            1,
            MOMENTUM,
            EPSILON,
            training)
        .head();
  }

  NDArray dense(NDArray x, int units) {
    return Linear.linear(
            x,
            source.next(Role.KERNEL, new Shape(units, x.size(1))),
            source.next(Role.BIAS, new Shape(units)))
        .head();
  }
}
