package dev.sharpwave.batch.internal;

import java.util.Arrays;
import java.util.List;

/** The stretches of a recording in which one channel was searched, in seconds. */
public final class SearchedSpans {
  /** Each span's start and end, in order. The last span has no end while it goes on. */
  private double[] edges = new double[2];

  private int size;

  /** From this time on, the channel is searched or is not. */
  public void change(double seconds, boolean searched) {
    if (searched == (size % 2 == 1)) {
      return;
    }
    if (size > 0 && seconds <= edges[size - 1]) {
      size--;
      return;
    }
    if (size == edges.length) {
      edges = Arrays.copyOf(edges, 2 * size);
    }
    edges[size++] = seconds;
  }

  /** Each span's start and end, in order. */
  public List<Double> edges() {
    return Arrays.stream(edges, 0, size).boxed().toList();
  }

  /** The searched time in all spans that have ended. */
  public double seconds() {
    return secondsWithin(0, Double.POSITIVE_INFINITY);
  }

  /** The same between two times. */
  public double secondsWithin(double fromSeconds, double toSeconds) {
    int found = Arrays.binarySearch(edges, 0, size, fromSeconds);
    int first = (found < 0 ? -found - 1 : found) / 2 * 2;
    double seconds = 0;
    for (int i = first; i + 1 < size && edges[i] < toSeconds; i += 2) {
      seconds += Math.max(0, Math.min(toSeconds, edges[i + 1]) - Math.max(fromSeconds, edges[i]));
    }
    return seconds;
  }
}
