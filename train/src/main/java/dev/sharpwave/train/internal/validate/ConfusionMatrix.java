package dev.sharpwave.train.internal.validate;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A confusion matrix: how many rows of each class got each answer. */
public final class ConfusionMatrix {
  private final int[][] counts;
  private final int rows;

  public ConfusionMatrix(int[] truth, int[] answers, int classes) {
    counts = new int[classes][classes];
    rows = truth.length;
    for (int r = 0; r < rows; r++) {
      counts[truth[r]][answers[r]]++;
    }
  }

  public int count(int label, int answer) {
    return counts[label][answer];
  }

  /** One class against the rest. */
  public Confusion against(int label) {
    int hits = counts[label][label];
    int members = IntStream.of(counts[label]).sum();
    int falseAlarms = Stream.of(counts).mapToInt(row -> row[label]).sum() - hits;
    return new Confusion(hits, members - hits, falseAlarms, rows - members - falseAlarms);
  }

  public double accuracy() {
    return (double) IntStream.range(0, counts.length).map(k -> counts[k][k]).sum() / rows;
  }

  /** The share of one class's rows that were recognised; NaN if it has none. */
  public double recall(int label) {
    return against(label).sensitivity();
  }

  /** The balanced classification rate: the mean recall of the classes that have rows. */
  public double bcr() {
    return IntStream.range(0, counts.length)
        .mapToDouble(this::recall)
        .filter(recall -> !Double.isNaN(recall))
        .average()
        .orElse(Double.NaN);
  }
}
