package dev.sharpwave.train.internal.compare;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How many rows of each class were answered rightly. */
public final class Tally {
  private final int[] right;
  private final int[] all;

  Tally(int[] truth, int[] answers, int classes) {
    right = new int[classes];
    all = new int[classes];
    for (int r = 0; r < truth.length; r++) {
      all[truth[r]]++;
      right[truth[r]] += answers[r] == truth[r] ? 1 : 0;
    }
  }

  public double accuracy() {
    return (double) Arrays.stream(right).sum() / Arrays.stream(all).sum();
  }

  /** The share of one class's rows that were recognised; NaN if it has none. */
  public double recall(int label) {
    return (double) right[label] / all[label];
  }

  /** The balanced classification rate: the mean recall of the classes that have rows. */
  public double bcr() {
    return IntStream.range(0, all.length)
        .filter(label -> all[label] > 0)
        .mapToDouble(this::recall)
        .average()
        .orElse(Double.NaN);
  }
}
