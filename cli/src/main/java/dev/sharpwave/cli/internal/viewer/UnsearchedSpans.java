package dev.sharpwave.cli.internal.viewer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Stretches of signal time that were not searched. Not thread-safe. */
final class UnsearchedSpans {
  private record Span(double fromSeconds, double toSeconds) {}

  private final List<Span> spans = new ArrayList<>();

  /** Adds a stretch that begins no earlier than the last, and forgets those too old to matter. */
  void add(double fromSeconds, double toSeconds) {
    spans.removeIf(span -> span.toSeconds < fromSeconds - RecentCounts.WINDOW_SECONDS);
    int last = spans.size() - 1;
    if (last >= 0 && spans.get(last).toSeconds >= fromSeconds) {
      Span before = spans.get(last);
      spans.set(last, new Span(before.fromSeconds, Math.max(before.toSeconds, toSeconds)));
    } else {
      spans.add(new Span(fromSeconds, toSeconds));
    }
  }

  /** Ends the last stretch, if it was added as endless. */
  void close(double toSeconds) {
    int last = spans.size() - 1;
    if (last >= 0 && Double.isInfinite(spans.get(last).toSeconds)) {
      spans.set(last, new Span(spans.get(last).fromSeconds, toSeconds));
    }
  }

  /** How much of a window neither these stretches nor the others cover. */
  double uncoveredSeconds(double fromSeconds, double toSeconds, UnsearchedSpans others) {
    List<Span> all = new ArrayList<>(spans);
    all.addAll(others.spans);
    all.sort(Comparator.comparingDouble(Span::fromSeconds));
    double uncovered = 0;
    double reached = fromSeconds;
    for (Span span : all) {
      uncovered += Math.max(0, Math.min(span.fromSeconds, toSeconds) - reached);
      reached = Math.max(reached, span.toSeconds);
    }
    return uncovered + Math.max(0, toSeconds - reached);
  }
}
