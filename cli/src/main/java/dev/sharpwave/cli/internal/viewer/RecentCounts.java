package dev.sharpwave.cli.internal.viewer;

/** Counts events by the second of their onset for a minute. Not thread-safe. */
final class RecentCounts {
  static final int WINDOW_SECONDS = 60;

  private final long[] seconds = new long[WINDOW_SECONDS];
  private final int[] counts = new int[WINDOW_SECONDS];

  /** Where the window that ends now begins: on a whole second, as the counts do. */
  static double windowStart(double nowSeconds) {
    return Math.floor(nowSeconds) - (WINDOW_SECONDS - 1);
  }

  void add(double onsetSeconds) {
    long second = (long) Math.floor(onsetSeconds);
    int slot = Math.floorMod(second, WINDOW_SECONDS);
    if (second > seconds[slot]) {
      seconds[slot] = second;
      counts[slot] = 0;
    }
    if (second == seconds[slot]) {
      counts[slot]++;
    }
  }

  int countSince(double fromSeconds) {
    int count = 0;
    for (int slot = 0; slot < WINDOW_SECONDS; slot++) {
      count += seconds[slot] >= fromSeconds ? counts[slot] : 0;
    }
    return count;
  }
}
