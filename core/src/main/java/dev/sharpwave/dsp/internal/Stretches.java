package dev.sharpwave.dsp.internal;

/** Measures of the values from one index to another, both included. None may be NaN. */
public final class Stretches {
  private Stretches() {}

  public static float largest(float[] values, int first, int last) {
    int result = Integer.MIN_VALUE;
    for (int i = first; i <= last; i++) {
      result = Math.max(result, ordered(Float.floatToRawIntBits(values[i])));
    }
    return Float.intBitsToFloat(ordered(result));
  }

  public static float least(float[] values, int first, int last) {
    int result = Integer.MAX_VALUE;
    for (int i = first; i <= last; i++) {
      result = Math.min(result, ordered(Float.floatToRawIntBits(values[i])));
    }
    return Float.intBitsToFloat(ordered(result));
  }

  /** The largest without regard to the sign. */
  public static float largestSize(float[] values, int first, int last) {
    int result = 0;
    for (int i = first; i <= last; i++) {
      result = Math.max(result, Float.floatToRawIntBits(values[i]) & Integer.MAX_VALUE);
    }
    return Float.intBitsToFloat(result);
  }

  /** The first of them, if several are as large. */
  public static int indexOfLargest(float[] values, int first, int last) {
    float largest = largest(values, first, last);
    int at = first;
    while (at < last && values[at] < largest) {
      at++;
    }
    return at;
  }

  public static float mean(float[] values, int first, int last) {
    float sum = 0;
    for (int i = first; i <= last; i++) {
      sum += values[i];
    }
    return sum / (last - first + 1);
  }

  public static float meanSquare(float[] values, int first, int last) {
    return dot(values, first, values, first, last - first + 1) / (last - first + 1);
  }

  /** Scales a whole array to a mean square of one, and returns the mean square that it had. */
  public static float normalise(float[] values) {
    float meanSquare = meanSquare(values, 0, values.length - 1) + Float.MIN_NORMAL;
    float scale = 1 / (float) Math.sqrt(meanSquare);
    for (int i = 0; i < values.length; i++) {
      values[i] *= scale;
    }
    return meanSquare;
  }

  /** Replaces each value of a whole array by the step to the next, and the last by zero. */
  public static void differentiate(float[] values) {
    for (int i = 0; i < values.length - 1; i++) {
      values[i] = values[i + 1] - values[i];
    }
    values[values.length - 1] = 0;
  }

  /** The sum of so many products. It keeps four sums, so that no addition waits for the last. */
  public static float dot(float[] a, int firstA, float[] b, int firstB, int count) {
    float one = 0;
    float two = 0;
    float three = 0;
    float four = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      one += a[firstA + i] * b[firstB + i];
      two += a[firstA + i + 1] * b[firstB + i + 1];
      three += a[firstA + i + 2] * b[firstB + i + 2];
      four += a[firstA + i + 3] * b[firstB + i + 3];
    }
    for (; i < count; i++) {
      one += a[firstA + i] * b[firstB + i];
    }
    return (one + two) + (three + four);
  }

  /** Puts a value among the first {@code count}, which are sorted, without a branch. */
  public static void insert(float value, int[] sorted, int count) {
    int moving = ordered(Float.floatToRawIntBits(value));
    for (int i = 0; i < count; i++) {
      int here = sorted[i];
      sorted[i] = Math.min(here, moving);
      moving = Math.max(here, moving);
    }
    sorted[count] = moving;
  }

  /** One of the values that {@link #insert} has sorted. */
  public static float ranked(int[] sorted, int rank) {
    return Float.intBitsToFloat(ordered(sorted[rank]));
  }

  /**
   * Turns a float's bits into an int that sorts as the float does, and back. Ints are compared
   * without a branch, which a noisy wave would often mislead.
   */
  private static int ordered(int bits) {
    return bits ^ ((bits >> 31) >>> 1);
  }
}
