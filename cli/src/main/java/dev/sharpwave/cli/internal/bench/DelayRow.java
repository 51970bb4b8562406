package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.bench.internal.Delays;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.text.internal.JsonObject;
import java.util.ArrayList;
import java.util.List;

/** One distribution of delays, under its name in JSON and its label for people. */
record DelayRow(String key, String label, Delays delays) {
  private static final String LAYOUT = "  %-36s %9s %9s %9s %9s %8s";
  private static final int BAR_WIDTH = 40;

  static List<String> table(List<DelayRow> rows) {
    List<String> lines = new ArrayList<>();
    lines.add(LAYOUT.formatted("", "p50", "p99", "p99.9", "longest", "count"));
    for (DelayRow row : rows) {
      lines.add(row.line());
    }
    if (rows.stream().anyMatch(row -> !row.delays.resolves(99.9))) {
      lines.add("  A dash means too few measurements; a longer --seconds gives more.");
    }
    return lines;
  }

  static JsonObject json(List<DelayRow> rows) {
    var all = new JsonObject();
    for (DelayRow row : rows) {
      all.with(
          row.key,
          new JsonObject()
              .with("count", row.delays.count())
              .with("p50_us", row.micros(50))
              .with("p99_us", row.micros(99))
              .with("p99_9_us", row.micros(99.9))
              .with("max_us", row.micros(100)));
    }
    return all;
  }

  /** A histogram in steps of 1, 2 and 5, whose bars are logarithmic so that the tail shows. */
  List<String> bars() {
    List<String> lines = new ArrayList<>();
    long below = 0;
    for (long decadeNanos = 1000; below < delays.count(); decadeNanos *= 10) {
      for (long edgeNanos : new long[] {decadeNanos, 2 * decadeNanos, 5 * decadeNanos}) {
        long within = delays.countWithin(edgeNanos);
        if (within > 0 && below < delays.count()) {
          long count = within - below;
          double share = Math.log1p((double) count) / Math.log1p((double) delays.count());
          int width = (int) Math.ceil(BAR_WIDTH * share);
          lines.add(
              "  up to %8s %7s %s"
                  .formatted(Numbers.time((double) edgeNanos), count, "#".repeat(width))
                  .stripTrailing());
        }
        below = within;
      }
    }
    return lines;
  }

  private String line() {
    return LAYOUT.formatted(label, cell(50), cell(99), cell(99.9), cell(100), delays.count());
  }

  private String cell(double percentile) {
    return delays.resolves(percentile)
        ? Numbers.time((double) delays.percentileNanos(percentile))
        : "-";
  }

  private double micros(double percentile) {
    return delays.resolves(percentile) ? delays.percentileNanos(percentile) / 1e3 : Double.NaN;
  }
}
