package dev.sharpwave.deep;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.util.Utils;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The only way in to DJL, which must be told to stay off the network before it starts. */
final class Torch {
  private static final String THREADS_KEY = "ai.djl.pytorch.num_threads";

  private static @Nullable Engine engine;

  private Torch() {}

  /** An owner of tensors, whose closing frees them. */
  static NDManager newManager() {
    NDManager manager = engine().newBaseManager(Device.cpu());
    // Asking applies the limit to this thread, whose first convolution would else take every core.
    JniUtils.getNumThreads();
    return manager;
  }

  static synchronized Engine engine() {
    if (engine == null) {
      engine = start();
    }
    return engine;
  }

  private static Engine start() {
    // Else DJL probes a cloud's metadata address, reports to its makers, and fetches libraries.
    // It has no switches but these, which hold for the whole process.
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("OPT_OUT_TRACKING", "true");
    if (!Utils.isOfflineMode()) {
      throw unavailable("DJL_OFFLINE would let it use the network; unset that variable", null);
    }
    // Sums come out differently on another number of threads, and so would the weights.
    System.getProperties().putIfAbsent(THREADS_KEY, "1");
    try {
      return Engine.getEngine("PyTorch");
    } catch (EngineException e) {
      throw unavailable(e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause()), e);
    }
  }

  private static UncheckedIOException unavailable(String reason, @Nullable Throwable cause) {
    String message = "PyTorch cannot be started: " + reason;
    return new UncheckedIOException(message, new IOException(message, cause));
  }
}
