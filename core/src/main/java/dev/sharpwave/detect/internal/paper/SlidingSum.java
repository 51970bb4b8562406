package dev.sharpwave.detect.internal.paper;

import java.util.Arrays;

/**
 * Each lane's sum over its latest samples, in constant time for each sample. A sum depends only on
 * the samples now in the window, so it cannot drift, and a huge or NaN sample leaves no trace.
 *
 * <p>For one thread at a time. Allocates only when constructed.
 */
final class SlidingSum {
  // Nothing is ever subtracted. Time is cut into blocks of one window, so any window is the tail of
  // one block and the head of the next. The head is a running total; when a block is complete, one
  // backward pass turns its slots into the sums of all its tails.

  /** Before {@code slot}: this block's samples. From it on: the last block's tails. */
  private final float[][] slots;

  private final float[] head;
  private int slot;

  /** Starts as if all earlier samples were zero. */
  SlidingSum(int windowSamples, int lanes) {
    slots = new float[windowSamples][lanes];
    head = new float[lanes];
  }

  /** Takes the next row. */
  void add(float[] row) {
    System.arraycopy(row, 0, slots[slot], 0, head.length);
    addTo(head, slots[slot]);
    if (++slot == slots.length) {
      for (int s = slots.length - 2; s >= 0; s--) {
        addTo(slots[s], slots[s + 1]);
      }
      Arrays.fill(head, 0);
      slot = 0;
    }
  }

  /** Returns one lane's sum. */
  float sum(int lane) {
    return slots[slot][lane] + head[lane];
  }

  private static void addTo(float[] sums, float[] row) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += row[i];
    }
  }
}
