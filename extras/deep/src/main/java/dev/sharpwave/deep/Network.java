package dev.sharpwave.deep;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import dev.sharpwave.classify.Scalogram;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/**
 * A trained network. It is immutable and holds no tensor between calls, so any thread may use it
 * and nobody need close it.
 */
final class Network {
  @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
  record Answer(float[] features, float[] shares) {}

  private final Architecture architecture;
  private final int classes;
  private final float[] weights;

  /**
   * Keeps the array.
   *
   * @throws IllegalArgumentException if the weights are not this architecture's
   */
  Network(Architecture architecture, int rows, int classes, float[] weights) {
    this.architecture = architecture;
    this.classes = classes;
    this.weights = weights;
    for (float weight : weights) {
      if (!Float.isFinite(weight)) {
        throw damaged("one of them is " + weight);
      }
    }
    run(new float[rows][Scalogram.COLUMNS]);
  }

  /** Opens what {@link #toBytes} gave. */
  static Network of(Architecture architecture, int rows, int classes, byte[] bytes) {
    if (bytes.length % Float.BYTES != 0) {
      throw damaged("they end in the middle of a number");
    }
    float[] weights = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).asFloatBuffer().get(weights);
    return new Network(architecture, rows, classes, weights);
  }

  byte[] toBytes() {
    var bytes = ByteBuffer.allocate(weights.length * Float.BYTES);
    bytes.asFloatBuffer().put(weights);
    return bytes.array();
  }

  Architecture architecture() {
    return architecture;
  }

  int size() {
    return weights.length;
  }

  /** The mean of its answers for a map and for that map's mirror image in time. */
  Answer run(float[][] map) {
    try (NDManager manager = Torch.newManager()) {
      var unread = FloatBuffer.wrap(weights);
      Architecture.Outputs outputs =
          architecture.apply(
              new Layers((role, shape) -> take(unread, shape, manager), false),
              new InputBatch(2, map.length).add(map, 0, false).add(map, 0, true).toTensor(manager),
              classes);
      if (unread.hasRemaining()) {
        throw damaged("there are too many for a " + architecture.label());
      }
      return new Answer(mean(outputs.features()), mean(outputs.logits().softmax(1)));
    }
  }

  private NDArray take(FloatBuffer unread, Shape shape, NDManager manager) {
    if (shape.size() > unread.remaining()) {
      throw damaged("there are too few for a " + architecture.label());
    }
    float[] values = new float[(int) shape.size()];
    unread.get(values);
    return manager.create(values, shape);
  }

  private static float[] mean(NDArray batch) {
    float[] mean = batch.mean(new int[] {0}).toFloatArray();
    for (float value : mean) {
      if (!Float.isFinite(value)) {
        throw damaged("they give the answer " + value);
      }
    }
    return mean;
  }

  private static IllegalArgumentException damaged(String reason) {
    return new IllegalArgumentException("the network's weights are unusable: " + reason);
  }
}
