package dev.sharpwave.dsp.internal;

/** Order statistics without allocating, which a library sort may do. */
public final class Quantiles {
  private Quantiles() {}

  /** The value of this rank, from 0, among the first {@code count}, which it reorders (Hoare). */
  public static float select(float[] values, int count, int rank) {
    for (int low = 0, high = count - 1; low < high; ) {
      float pivot = values[rank];
      int up = low;
      int down = high;
      while (up <= down) {
        if (values[up] < pivot) {
          up++;
        } else if (values[down] > pivot) {
          down--;
        } else {
          float swapped = values[up];
          values[up++] = values[down];
          values[down--] = swapped;
        }
      }
      low = down < rank ? up : low;
      high = rank < up ? down : high;
    }
    return values[rank];
  }

  /** The median of the first {@code count} values, which it reorders. */
  public static float median(float[] values, int count) {
    return (select(values, count, (count - 1) / 2) + select(values, count, count / 2)) / 2;
  }
}
