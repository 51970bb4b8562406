package dev.sharpwave.detect.internal.seizure.rhythm;

import static dev.sharpwave.detect.internal.second.PairMeasures.COMPARED;

import dev.sharpwave.detect.internal.second.PairMeasures;
import dev.sharpwave.dsp.internal.Stretches;
import java.util.Arrays;

/**
 * What is usual for one pair of channels: the median and the range of each measure over the last
 * minute. So short a memory means that a change of gain, of electrodes or of state is the new
 * background within half a minute, and that no bad start can spoil it for long.
 */
final class Background {
  private static final int BLOCK_SECONDS = 4;
  private static final int BLOCKS = 13;

  /** The newest blocks are left out, since a seizure may have begun in them. */
  private static final int NEWEST_LEFT_OUT = 2;

  private static final int FEWEST_BLOCKS = 2;

  final float[] median = new float[COMPARED];

  /** The range, less one outlying block at each end. */
  final float[] high = new float[COMPARED];

  final float[] low = new float[COMPARED];

  private final float[] blocks = new float[BLOCKS * COMPARED];
  private final float[] sums = new float[COMPARED];
  private final int[] sorted = new int[BLOCKS];
  private int seconds;
  private int count;
  private int next;

  /** Whether it has seen enough to compare with. */
  boolean isKnown() {
    return count >= FEWEST_BLOCKS;
  }

  /** Takes in one second's measures. */
  void add(float[] measures) {
    for (int i = 0; i < COMPARED; i++) {
      sums[i] += measures[i];
    }
    if (++seconds < BLOCK_SECONDS) {
      return;
    }
    seconds = 0;
    for (int i = 0; i < COMPARED; i++) {
      blocks[i * BLOCKS + next] = sums[i] / BLOCK_SECONDS;
      sums[i] = 0;
    }
    next = (next + 1) % BLOCKS;
    count = Math.min(BLOCKS, count + 1);
    int used = Math.max(Math.min(count, FEWEST_BLOCKS), count - NEWEST_LEFT_OUT);
    for (int i = 0; i < COMPARED; i++) {
      sortOldest(i, used);
      median[i] =
          (Stretches.ranked(sorted, (used - 1) / 2) + Stretches.ranked(sorted, used / 2)) / 2;
      high[i] = Stretches.ranked(sorted, used - 1 - used / 6);
      low[i] = Stretches.ranked(sorted, used / 6);
    }
  }

  /** Drops the newest blocks, which a seizure that has just been recognised has spoiled. */
  void forgetNewest() {
    int dropped = Math.max(0, Math.min(NEWEST_LEFT_OUT, count - FEWEST_BLOCKS));
    count -= dropped;
    next = (next - dropped + BLOCKS) % BLOCKS;
    seconds = 0;
    Arrays.fill(sums, 0);
  }

  /** Moves every level that it has seen, for a change of gain. */
  void shift(float log2Gain) {
    for (int i = 0; i < PairMeasures.LEVELS; i++) {
      median[i] += log2Gain;
      high[i] += log2Gain;
      low[i] += log2Gain;
      for (int block = 0; block < BLOCKS; block++) {
        blocks[i * BLOCKS + block] += log2Gain;
      }
    }
  }

  private void sortOldest(int measure, int used) {
    int slot = (next - count + BLOCKS) % BLOCKS;
    for (int age = 0; age < used; age++) {
      Stretches.insert(blocks[measure * BLOCKS + slot], sorted, age);
      slot = slot + 1 == BLOCKS ? 0 : slot + 1;
    }
  }
}
