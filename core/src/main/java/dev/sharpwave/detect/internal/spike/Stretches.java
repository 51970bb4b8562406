package dev.sharpwave.detect.internal.spike;

/** Measures of the values from one index to another, both included. None may be NaN. */
final class Stretches {
  private Stretches() {}

  static float largest(float[] values, int first, int last) {
    int result = Integer.MIN_VALUE;
    for (int i = first; i <= last; i++) {
      result = Math.max(result, ordered(Float.floatToRawIntBits(values[i])));
    }
    return Float.intBitsToFloat(ordered(result));
  }

  static float least(float[] values, int first, int last) {
    int result = Integer.MAX_VALUE;
    for (int i = first; i <= last; i++) {
      result = Math.min(result, ordered(Float.floatToRawIntBits(values[i])));
    }
    return Float.intBitsToFloat(ordered(result));
  }

  static float meanSquare(float[] values, int first, int last) {
    float sum = 0;
    for (int i = first; i <= last; i++) {
      sum += values[i] * values[i];
    }
    return sum / (last - first + 1);
  }

  /**
   * Turns a float's bits into an int that sorts as the float does, and back. Ints are compared
   * without a branch, which a noisy wave would often mislead.
   */
  private static int ordered(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }
}
