package dev.sharpwave.feature.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Feature values in the order they are put. Names are given beside the values, so the two cannot
 * drift apart; they are recorded in one trial run and cost nothing afterwards.
 */
public final class FeatureVector {
  private static final float LOG_LIMIT = 40;
  private static final int UNNUMBERED = -1;

  private final List<String> names = new ArrayList<>();
  private final BitSet ratios = new BitSet();
  private int[] ratioIndices = {};
  private int[] plainIndices = {};
  private float[] values = {};
  private boolean shaped;
  private int size;

  /** Fixes the names by a run of an extractor that always puts the same ones in the same order. */
  public void shapeBy(Runnable trialRun) {
    trialRun.run();
    ratioIndices = ratios.stream().toArray();
    plainIndices = IntStream.range(0, names.size()).filter(i -> !ratios.get(i)).toArray();
    values = new float[names.size()];
    shaped = true;
  }

  /** The features' names. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** Ends an extraction and returns its values, which the next one overwrites. */
  public float[] finish() {
    for (int i : ratioIndices) {
      values[i] = log2(values[i]);
    }
    for (int i : plainIndices) {
      if (!Float.isFinite(values[i])) {
        values[i] = 0;
      }
    }
    size = 0;
    return values;
  }

  /** Puts a value; one that is not finite becomes 0. */
  public void put(String name, float value) {
    add(name, UNNUMBERED, false, value);
  }

  /** Puts one of a numbered series. */
  public void put(String name, int number, float value) {
    add(name, number, false, value);
  }

  /** Puts the logarithm of a ratio. */
  public void putLog(String name, float ratio) {
    add(name, UNNUMBERED, true, ratio);
  }

  /** Puts the logarithm of one of a numbered series of ratios. */
  public void putLog(String name, int number, float ratio) {
    add(name, number, true, ratio);
  }

  private void add(String name, int number, boolean ratio, float value) {
    if (shaped) {
      values[size++] = value;
    } else {
      ratios.set(names.size(), ratio);
      names.add(number == UNNUMBERED ? name : name + "_" + number);
    }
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
