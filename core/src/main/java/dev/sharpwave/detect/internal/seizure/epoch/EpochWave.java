package dev.sharpwave.detect.internal.seizure.epoch;

import dev.sharpwave.feature.internal.FeatureVector;

/** One channel's band-passed wave, summed up second by second, for features of the last five. */
final class EpochWave {
  static final int SECONDS = 5;

  private static final int SAMPLES = SECONDS * EpochSignal.RATE_HZ;

  private final float[] sums = new float[SECONDS];
  private final float[] squares = new float[SECONDS];
  private final float[] fourths = new float[SECONDS];
  private final float[] travel = new float[SECONDS];
  private final float[] lowest = new float[SECONDS];
  private final float[] highest = new float[SECONDS];
  private final int[] lowestAt = new int[SECONDS];
  private final int[] highestAt = new int[SECONDS];
  private int next;
  private float last;

  /** Adds a second, in units of {@code unit}. */
  void add(float[] wave, float unit) {
    float scale = 1 / unit;
    float sum = 0;
    float square = 0;
    float fourth = 0;
    float steps = 0;
    float before = last;
    int low = 0;
    int high = 0;
    for (int i = 0; i < wave.length; i++) {
      float value = scale * wave[i];
      sum += value;
      square += value * value;
      fourth += value * value * (value * value);
      steps += Math.abs(value - before);
      before = value;
      low = wave[i] < wave[low] ? i : low;
      high = wave[i] > wave[high] ? i : high;
    }
    last = before;
    sums[next] = sum;
    squares[next] = square;
    fourths[next] = fourth;
    travel[next] = steps;
    lowest[next] = scale * wave[low];
    highest[next] = scale * wave[high];
    lowestAt[next] = low;
    highestAt[next] = high;
    next = (next + 1) % SECONDS;
  }

  /** The mean square of the newest second. */
  float newestPower() {
    return squares[(next + SECONDS - 1) % SECONDS] / EpochSignal.RATE_HZ;
  }

  /** Puts the paper's time-domain features, in units of the background's root mean square. */
  void putPapers(float background, FeatureVector out) {
    int low = next;
    int high = next;
    for (int second = 0; second < SECONDS; second++) {
      low = lowest[second] < lowest[low] ? second : low;
      high = highest[second] > highest[high] ? second : high;
    }
    float mean = total(sums) / SAMPLES / background;
    float meanSquare = total(squares) / SAMPLES / (background * background);
    float variance = Math.max(0, meanSquare - mean * mean);
    out.put("mean", mean);
    out.put("standard_deviation", (float) Math.sqrt(variance));
    out.put("peak_to_peak", (highest[high] - lowest[low]) / background);
    out.put("variance", variance);
    out.put("minimum", lowest[low] / background);
    out.put("maximum", highest[high] / background);
    out.put("minimum_at_seconds", secondsAt(low, lowestAt[low]));
    out.put("maximum_at_seconds", secondsAt(high, highestAt[high]));
    out.put("mean_square", meanSquare);
    out.put("root_mean_square", (float) Math.sqrt(meanSquare));
    out.put("absolute_differences", total(travel) / SAMPLES / background);
  }

  /** Puts what tells a steady run from single waves and bursts. */
  void putSteadiness(FeatureVector out) {
    float least = squares[0];
    float most = squares[0];
    for (float square : squares) {
      least = Math.min(least, square);
      most = Math.max(most, square);
    }
    float meanSquare = total(squares) / SAMPLES;
    out.putLog("unevenness", most / least);
    out.putLog("kurtosis", total(fourths) / SAMPLES / (meanSquare * meanSquare));
    out.putLog("pace", total(travel) / SAMPLES / (float) Math.sqrt(meanSquare));
  }

  private float secondsAt(int slot, int sample) {
    return (slot - next + SECONDS) % SECONDS + (float) sample / EpochSignal.RATE_HZ;
  }

  private static float total(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }
}
