package dev.sharpwave.deep;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.TensorInfo;
import dev.sharpwave.classify.Scalogram;
import dev.sharpwave.text.internal.Text;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.IntStream;

/** Runs an ImageNet network on segments' pictures, with ONNX Runtime. Safe for any thread. */
final class ImageNetwork implements AutoCloseable {
  private static final int SIDE = Scalogram.IMAGE_PIXELS;
  private static final long[] INPUT_SHAPE = {1, 3, SIDE, SIDE};
  private static final float[] MEANS = {0.485f, 0.456f, 0.406f};
  private static final float[] DEVIATIONS = {0.229f, 0.224f, 0.225f};

  /** Training holds every segment's features in memory. */
  private static final int MOST_FEATURES = 1 << 15;

  private final OrtSession session;
  private final String input;
  private final String tensor;
  private final int width;

  // A session that is closed under a running call crashes the process.
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private boolean closed;

  private ImageNetwork(OrtSession session) throws OrtException {
    this.session = session;
    input = imageInput(session.getInputInfo().values());
    tensor =
        session.getOutputNames().stream()
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("it has no output"));
    width = run(new int[SIDE * SIDE]).length;
    if (width < 1 || width > MOST_FEATURES) {
      throw new IllegalArgumentException(
          "its tensor %s gives %s features, and there must be 1 to %s"
              .formatted(Text.quote(tensor), width, MOST_FEATURES));
    }
  }

  /**
   * Loads a network and tries it.
   *
   * @param tensor the one to take, or empty for the first output
   * @throws IllegalArgumentException saying why it does not suit
   */
  static ImageNetwork open(byte[] onnx, String tensor) {
    byte[] bytes = tensor.isEmpty() ? onnx : OnnxGraphs.endingAt(onnx, tensor);
    OrtEnvironment environment = OrtEnvironment.getEnvironment();
    try (var options = new OrtSession.SessionOptions()) {
      environment.setTelemetry(false);
      // It would print what it also throws, and a warning for each weight that is an input too.
      options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      // Segments are run side by side instead.
      options.setIntraOpNumThreads(1);
      OrtSession session = environment.createSession(bytes, options);
      try {
        return new ImageNetwork(session);
      } catch (OrtException | RuntimeException e) {
        session.close();
        throw e;
      }
    } catch (OrtException e) {
      throw failed(e);
    }
  }

  private static String imageInput(Collection<NodeInfo> inputs) {
    if (inputs.size() != 1) {
      throw new IllegalArgumentException("it has " + inputs.size() + " inputs, and must have one");
    }
    NodeInfo input = inputs.iterator().next();
    if (!(input.getInfo() instanceof TensorInfo info && info.type == OnnxJavaType.FLOAT)) {
      throw new IllegalArgumentException("its input is not of 32-bit floats");
    }
    long[] shape = info.getShape();
    boolean fits =
        shape.length == INPUT_SHAPE.length
            && IntStream.range(0, shape.length)
                .allMatch(axis -> shape[axis] < 0 || shape[axis] == INPUT_SHAPE[axis]);
    if (!fits && shape.length > 0) {
      throw new IllegalArgumentException(
          "its input has the shape %s, and must take %s"
              .formatted(Arrays.toString(shape), Arrays.toString(INPUT_SHAPE)));
    }
    return input.getName();
  }

  /** The name of the tensor that is taken. */
  String tensor() {
    return tensor;
  }

  /** The number of features. */
  int width() {
    return width;
  }

  float[] features(float[] microvolts, double rateHz) {
    float[] features = run(Scalogram.of(microvolts, rateHz).whitened().image());
    for (float feature : features) {
      if (!Float.isFinite(feature)) {
        throw new IllegalArgumentException("the backbone gave the feature " + feature);
      }
    }
    if (features.length != width) {
      throw new IllegalArgumentException("the backbone's number of features is not constant");
    }
    return features;
  }

  private float[] run(int[] pixels) {
    lock.readLock().lock();
    try {
      if (closed) {
        throw new IllegalStateException("the backbone is closed");
      }
      try (OnnxTensor image =
              OnnxTensor.createTensor(
                  OrtEnvironment.getEnvironment(), planes(pixels), INPUT_SHAPE);
          OrtSession.Result result = session.run(Map.of(input, image), Set.of(tensor))) {
        return pooled(result.get(0));
      }
    } catch (OrtException e) {
      throw failed(e);
    } finally {
      lock.readLock().unlock();
    }
  }

  private static FloatBuffer planes(int[] pixels) {
    var planes = FloatBuffer.allocate(MEANS.length * pixels.length);
    for (int colour = 0; colour < MEANS.length; colour++) {
      for (int pixel : pixels) {
        int level = (pixel >> (16 - 8 * colour)) & 0xff;
        planes.put((level / 255f - MEANS[colour]) / DEVIATIONS[colour]);
      }
    }
    return planes.flip();
  }

  /** A map is averaged over time alone, since an event's height in it is its frequency. */
  private float[] pooled(OnnxValue value) {
    if (!(value instanceof OnnxTensor output && output.getInfo().type == OnnxJavaType.FLOAT)) {
      throw new IllegalArgumentException(
          "its tensor " + Text.quote(tensor) + " is not of 32-bit floats");
    }
    long[] shape = output.getInfo().getShape();
    int columns = shape.length == INPUT_SHAPE.length ? (int) Math.max(1, shape[3]) : 1;
    FloatBuffer values = output.getFloatBuffer();
    float[] pooled = new float[values.remaining() / columns];
    for (int i = 0; values.hasRemaining(); i++) {
      pooled[i / columns] += values.get() / columns;
    }
    return pooled;
  }

  private static IllegalArgumentException failed(OrtException e) {
    return new IllegalArgumentException(
        "ONNX Runtime says: " + String.valueOf(e.getMessage()).strip().replaceAll("\\s+", " "), e);
  }

  @Override
  public void close() {
    lock.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        session.close();
      }
    } catch (OrtException e) {
      throw new IllegalStateException("the backbone could not be closed", e);
    } finally {
      lock.writeLock().unlock();
    }
  }
}
