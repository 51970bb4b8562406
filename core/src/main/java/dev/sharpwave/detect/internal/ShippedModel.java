package dev.sharpwave.detect.internal;

import dev.sharpwave.model.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The spike and HFO model inside this jar, read when it is first needed. */
public final class ShippedModel {
  private static final String RESOURCE = "spike-hfo.swm";

  private static @Nullable Model loaded;

  private ShippedModel() {}

  /** The model, which is immutable. */
  public static synchronized Model get() {
    if (loaded == null) {
      try (InputStream in = ShippedModel.class.getResourceAsStream(RESOURCE)) {
        if (in == null) {
          throw new IOException(RESOURCE + " is missing from the sharpwave-core jar");
        }
        loaded = Model.load(in, RESOURCE);
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
    return loaded;
  }
}
