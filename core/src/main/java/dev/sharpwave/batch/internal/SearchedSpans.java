package dev.sharpwave.batch.internal;

import dev.sharpwave.io.Mark;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Stretches of a recording, in seconds, such as those in which one channel was searched. */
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

  /** The stretches that any of some marks cover. */
  public static SearchedSpans of(Stream<Mark> marks) {
    var spans = new SearchedSpans();
    marks
        .sorted(Comparator.comparingDouble(Mark::onsetSeconds))
        .forEach(
            mark -> {
              double reached =
                  spans.size == 0 ? Double.NEGATIVE_INFINITY : spans.edges[spans.size - 1];
              spans.change(mark.onsetSeconds(), true);
              spans.change(Math.max(reached, mark.onsetSeconds() + mark.durationSeconds()), false);
            });
    return spans;
  }

  public boolean contains(double seconds) {
    int found = Arrays.binarySearch(edges, 0, size, seconds);
    return (found < 0 ? -found - 1 : found + 1) % 2 == 1;
  }

  public SearchedSpans without(SearchedSpans other) {
    return joined(other, (own, others) -> own && !others);
  }

  public SearchedSpans within(SearchedSpans other) {
    return joined(other, Boolean::logicalAnd);
  }

  public SearchedSpans with(SearchedSpans other) {
    return joined(other, Boolean::logicalOr);
  }

  private SearchedSpans joined(SearchedSpans other, BiPredicate<Boolean, Boolean> rule) {
    var spans = new SearchedSpans();
    DoubleStream.concat(Arrays.stream(edges, 0, size), Arrays.stream(other.edges, 0, other.size))
        .sorted()
        .forEach(at -> spans.change(at, rule.test(contains(at), other.contains(at))));
    return spans;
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
