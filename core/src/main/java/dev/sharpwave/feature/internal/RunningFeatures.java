package dev.sharpwave.feature.internal;

import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;

/** The features that are sums over the window, kept up for all lanes at once. */
final class RunningFeatures {
  private final int windowSamples;
  private final RowHistory history;
  private final SlidingSum values;
  private final SlidingSum squares;
  private final SlidingSum crossings;
  private final SlidingSum amplitudes;
  private final float[] term;

  // 1 for a lane below zero, else 0.
  private float[] negative;
  private float[] wasNegative;

  /** The owner keeps {@code history} up to date, with one row more than the window. */
  RunningFeatures(int windowSamples, int stepSamples, int lanes, RowHistory history) {
    this.windowSamples = windowSamples;
    this.history = history;
    values = new SlidingSum(windowSamples, stepSamples, lanes);
    squares = new SlidingSum(windowSamples, stepSamples, lanes);
    crossings = new SlidingSum(windowSamples, stepSamples, lanes);
    amplitudes = new SlidingSum(windowSamples, stepSamples, lanes);
    term = new float[lanes];
    negative = new float[lanes];
    wasNegative = new float[lanes];
  }

  void add(float[] real, float[] imaginary) {
    values.add(real);
    Kernels.CHOSEN.square(real, term);
    squares.add(term);
    toAmplitude(imaginary, term);
    amplitudes.add(term);
    float[] before = negative;
    negative = wasNegative;
    wasNegative = before;
    markNegative(real, negative);
    distance(negative, wasNegative, term);
    crossings.add(term);
  }

  float value(PaperFeature feature, int lane) {
    return switch (feature) {
      case MEAN -> values.sum(lane) / windowSamples;
      case STANDARD_DEVIATION -> standardDeviation(lane);
      case POWER -> squares.sum(lane) / windowSamples;
      case ZERO_CROSSING_RATE -> zeroCrossingRate(lane);
      case HILBERT_AMPLITUDE -> amplitudes.sum(lane) / windowSamples;
      default -> throw new IllegalArgumentException(feature.label() + " is not a running feature");
    };
  }

  /** A band-passed signal's mean is small beside its spread, so the subtraction loses little. */
  private float standardDeviation(int lane) {
    double mean = values.sum(lane) / (double) windowSamples;
    return (float) Math.sqrt(Math.max(0, squares.sum(lane) / (double) windowSamples - mean * mean));
  }

  /** The sum also counts the step into the window's first sample, which is not within it. */
  private float zeroCrossingRate(int lane) {
    boolean entered =
        (history.row(windowSamples)[lane] < 0) != (history.row(windowSamples - 1)[lane] < 0);
    float count = crossings.sum(lane) - (entered ? 1 : 0);
    if (Float.isNaN(count) && !Float.isNaN(values.sum(lane))) {
      count = countCrossings(lane);
    }
    return count / (windowSamples - 1);
  }

  /** The slow way, because a NaN just before the window still spoils the sum. */
  private float countCrossings(int lane) {
    int count = 0;
    for (int age = 1; age < windowSamples; age++) {
      count += (history.row(age)[lane] < 0) != (history.row(age - 1)[lane] < 0) ? 1 : 0;
    }
    return (float) count;
  }

  void reset() {
    values.reset();
    squares.reset();
    crossings.reset();
    amplitudes.reset();
    Arrays.fill(negative, 0);
  }

  private static void toAmplitude(float[] imaginary, float[] realSquared) {
    for (int i = 0; i < realSquared.length; i++) {
      realSquared[i] = (float) Math.sqrt(realSquared[i] + imaginary[i] * imaginary[i]);
    }
  }

  /** JDK 17 vectorises no comparison. Two factors take even the least negative float past 1. */
  private static void markNegative(float[] in, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.min(1f, Math.max(0f, in[i] * -1e30f * 1e30f));
    }
  }

  private static void distance(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.abs(a[i] - b[i]);
    }
  }
}
