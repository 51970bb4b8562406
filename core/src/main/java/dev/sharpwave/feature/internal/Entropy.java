package dev.sharpwave.feature.internal;

import java.util.Arrays;

/** F5: the Shannon entropy of a window, whose symbols are equal slices of its range. */
final class Entropy {
  private static final int SYMBOLS = 16;
  private static final double LN_2 = StrictMath.log(2);

  private final int[] counts = new int[SYMBOLS];

  float bits(float[] window) {
    float min = window[0];
    float max = window[0];
    for (float sample : window) {
      min = sample < min ? sample : min;
      max = sample > max ? sample : max;
    }
    if (min == max) {
      return 0;
    }
    Arrays.fill(counts, 0);
    double symbolsPerUnit = SYMBOLS / ((double) max - min);
    for (float sample : window) {
      counts[Math.min(SYMBOLS - 1, (int) (((double) sample - min) * symbolsPerUnit))]++;
    }
    double nats = 0;
    for (int count : counts) {
      if (count > 0) {
        double share = (double) count / window.length;
        nats -= share * StrictMath.log(share);
      }
    }
    return (float) (nats / LN_2);
  }
}
