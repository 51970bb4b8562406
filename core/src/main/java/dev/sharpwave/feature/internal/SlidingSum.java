package dev.sharpwave.feature.internal;

import java.util.Arrays;

/**
 * Each lane's sum over its latest samples, in constant time for each sample. A sum depends only on
 * the samples now in the window, so it cannot drift, and a huge or NaN sample leaves no trace.
 *
 * <p>For one thread at a time. Allocates only when constructed.
 */
public final class SlidingSum {
  // Nothing is ever subtracted. Time is cut into blocks of one window, so any window is the tail of
  // one block and the head of the next. The head is a running total; when a block is complete, one
  // backward pass turns its slots into the sums of all its tails.

  private final int stepSamples;

  /** Before {@code slot}: this block's steps. From it on: the last block's tails. */
  private final float[][] slots;

  private final float[] head;
  private int slot;
  private int filled;

  /**
   * Starts as if all earlier samples were zero.
   *
   * @param stepSamples a divisor of the window: sums are read only after whole steps, which saves
   *     that factor in memory
   */
  public SlidingSum(int windowSamples, int stepSamples, int lanes) {
    if (lanes < 1 || stepSamples < 1 || windowSamples < 1 || windowSamples % stepSamples != 0) {
      throw new IllegalArgumentException(
          "a sum needs a lane and a window of whole steps, but has %s lanes, window %s and step %s"
              .formatted(lanes, windowSamples, stepSamples));
    }
    this.stepSamples = stepSamples;
    slots = new float[windowSamples / stepSamples][lanes];
    head = new float[lanes];
  }

  /** Takes the next row. */
  public void add(float[] row) {
    if (filled == 0) {
      System.arraycopy(row, 0, slots[slot], 0, head.length);
    } else {
      addTo(slots[slot], row);
    }
    if (++filled < stepSamples) {
      return;
    }
    filled = 0;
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
  public float sum(int lane) {
    if (filled != 0) {
      throw new IllegalStateException("a sum was read inside a step of " + stepSamples + " rows");
    }
    return slots[slot][lane] + head[lane];
  }

  /** Makes the sum as new. */
  public void reset() {
    Arrays.fill(head, 0);
    for (float[] row : slots) {
      Arrays.fill(row, 0);
    }
    slot = 0;
    filled = 0;
  }

  private static void addTo(float[] sums, float[] row) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += row[i];
    }
  }
}
