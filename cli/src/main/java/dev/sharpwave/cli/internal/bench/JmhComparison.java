package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.text.internal.JsonObject;
import dev.sharpwave.text.internal.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JMH run, each benchmark beside its result in a saved run if it has one there.
 *
 * <p>Benchmarks are matched by name, parameters, mode and unit. A saved run that matches none is a
 * failure.
 */
record JmhComparison(List<Row> rows, double tolerance) {
  record Row(JmhScore now, @Nullable JmhScore before) {}

  static JmhComparison of(List<JmhScore> run, List<JmhScore> baseline, double tolerance) {
    List<Row> rows = new ArrayList<>();
    for (JmhScore now : run) {
      JmhScore before = baseline.stream().filter(now::isComparableWith).findFirst().orElse(null);
      rows.add(new Row(now, before));
    }
    return new JmhComparison(rows, tolerance);
  }

  boolean comparedAny() {
    return rows.stream().anyMatch(row -> row.before != null);
  }

  long regressions() {
    return rows.stream().filter(row -> verdict(row).equals("regressed")).count();
  }

  private String verdict(Row row) {
    if (row.before == null) {
      return "not_compared";
    } else if (row.now.isSlowerThan(row.before, tolerance)) {
      return "regressed";
    }
    return row.before.isSlowerThan(row.now, tolerance) ? "improved" : "no_clear_change";
  }

  List<String> lines() {
    int width = rows.stream().mapToInt(row -> row.now.name().length()).max().orElse(0);
    List<String> lines = new ArrayList<>();
    for (Row row : rows) {
      String line =
          row.now.name() + " ".repeat(width + 2 - row.now.name().length()) + text(row.now);
      if (row.before != null) {
        line += ", was " + text(row.before);
      }
      lines.add(
          Text.printable(comparedAny() ? line + ": " + verdict(row).replace('_', ' ') : line));
    }
    return lines;
  }

  private static String text(JmhScore score) {
    String error = Numbers.measured(score.error());
    return Numbers.measured(score.score()) + " +/- " + error + " " + score.unit();
  }

  JsonObject json() {
    return new JsonObject()
        .with("tolerance_percent", Numbers.rounded(100 * tolerance))
        .with("regressions", regressions())
        .with("benchmarks", rows.stream().map(this::json).toList());
  }

  private JsonObject json(Row row) {
    return new JsonObject()
        .with("name", row.now.name())
        .with("unit", row.now.unit())
        .with("score", row.now.score())
        .with("error", row.now.error())
        .with("baseline_score", row.before == null ? null : row.before.score())
        .with("baseline_error", row.before == null ? null : row.before.error())
        .with("verdict", verdict(row));
  }
}
