package dev.sharpwave.dsp.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads what src/test/python/reference_vectors.py wrote. */
public final class ReferenceVectors {
  private final String text;

  public ReferenceVectors(Class<?> beside, String file) {
    try (InputStream in = beside.getResourceAsStream(file)) {
      text = new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public float[] get(String name) {
    String line = text.lines().filter(l -> l.startsWith(name + " ")).findFirst().orElseThrow();
    String[] words = line.split(" ", -1);
    var values = new float[words.length - 1];
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.parseFloat(words[i + 1]);
    }
    return values;
  }

  public static float peak(float[] values) {
    float peak = 0;
    for (float value : values) {
      peak = Math.max(peak, Math.abs(value));
    }
    return peak;
  }
}
