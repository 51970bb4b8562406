package dev.sharpwave.dsp.internal;

/** Order statistics without allocating, which a library sort may do. */
public final class Quantiles {
  private Quantiles() {}

  /** The value of this rank, from 0, among the first {@code count}, which it reorders. */
  public static float select(float[] values, int count, int rank) {
    for (int low = 0, high = count; high - low > 1; ) {
      float pivot = values[rank];
      int less = moveLessFirst(values, low, high, pivot);
      if (rank < less) {
        high = less;
      } else {
        low = Math.max(less + 1, moveLessFirst(values, less, high, Math.nextUp(pivot)));
        high = rank < low ? low : high;
      }
    }
    return values[rank];
  }

  /** Returns where the others begin. It has no branch, which noise would mislead half the time. */
  private static int moveLessFirst(float[] values, int from, int to, float pivot) {
    int end = from;
    for (int i = from; i < to; i++) {
      float value = values[i];
      values[i] = values[end];
      values[end] = value;
      end += Float.floatToRawIntBits(value + 0f - pivot) >>> 31;
    }
    return end;
  }

  /** The median of the first {@code count} values, which it reorders. */
  public static float median(float[] values, int count) {
    return (select(values, count, (count - 1) / 2) + select(values, count, count / 2)) / 2;
  }
}
