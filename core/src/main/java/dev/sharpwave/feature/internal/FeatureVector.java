package dev.sharpwave.feature.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Feature values in the order they are put. Names are given beside the values, so the two cannot
 * drift apart; they are recorded in one trial run and cost nothing afterwards.
 */
public final class FeatureVector {
  private static final float LOG_LIMIT = 40;

  private final @Nullable List<String> recording;
  private final List<String> names;
  private final float[] values;
  private int size;

  private FeatureVector(@Nullable List<String> recording, List<String> names) {
    this.recording = recording;
    this.names = names;
    values = new float[names.size()];
  }

  /** A vector for an extractor that always puts the same features in the same order. */
  public static FeatureVector shapedBy(Consumer<FeatureVector> trialRun) {
    List<String> names = new ArrayList<>();
    trialRun.accept(new FeatureVector(names, List.of()));
    return new FeatureVector(null, List.copyOf(names));
  }

  /** The features' names. */
  public List<String> names() {
    return names;
  }

  /** The values, which the next extraction overwrites. */
  public float[] values() {
    return values;
  }

  /** Starts the next extraction. */
  public FeatureVector rewind() {
    size = 0;
    return this;
  }

  /** Puts a value; one that is not finite becomes 0. */
  public void put(String name, float value) {
    if (recording != null) {
      recording.add(name);
    } else {
      values[size++] = Math.abs(value) <= Float.MAX_VALUE ? value : 0;
    }
  }

  /** Puts one of a numbered series. */
  public void put(String name, int number, float value) {
    put(recording == null ? name : name + "_" + number, value);
  }

  /** Puts the logarithm of a ratio. */
  public void putLog(String name, float ratio) {
    put(name, log2(ratio));
  }

  /** Puts the logarithm of one of a numbered series of ratios. */
  public void putLog(String name, int number, float ratio) {
    put(name, number, log2(ratio));
  }

  /** A rising, continuous base-2 logarithm, within 0.01, that is the same on every machine. */
  public static float log2(float ratio) {
    if (!(ratio > 0x1p-40f)) {
      return -LOG_LIMIT;
    }
    int bits = Float.floatToRawIntBits(ratio);
    float fraction = (bits & 0x7fffff) * 0x1p-23f;
    return (bits >> 23) - 127 + fraction + 0.3466f * fraction * (1 - fraction);
  }
}
