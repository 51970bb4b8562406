package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.bench.internal.Delays;
import dev.sharpwave.bench.internal.Floor;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.text.internal.JsonObject;
import java.util.ArrayList;
import java.util.List;

/**
 * Says what the pipeline adds to two bare hand-overs.
 *
 * <p>In JSON, the pipeline's rows are notice, notice_work and search. The empty Disruptor's are
 * empty_two_hops, empty_two_hops_sparse and empty_one_hop. {@link Floor} says what each measures.
 * The key overhead gives the difference of the medians and the ratio of the 99th percentiles for
 * four pairs of rows.
 */
record FloorReport(BenchSetting setting, Floor floor) implements BenchReport {
  private record Pair(String key, String label, Delays pipeline, Delays empty) {
    double addedMedianNanos() {
      return resolves(50)
          ? (double) (pipeline.percentileNanos(50) - empty.percentileNanos(50))
          : Double.NaN;
    }

    double p99Ratio() {
      return resolves(99)
          ? (double) pipeline.percentileNanos(99) / Math.max(1, empty.percentileNanos(99))
          : Double.NaN;
    }

    boolean resolves(double percentile) {
      return pipeline.resolves(percentile) && empty.resolves(percentile);
    }
  }

  @Override
  public List<DelayRow> rows() {
    return List.of(
        new DelayRow("notice", "pipeline, to the subscriber", floor.notices()),
        new DelayRow("notice_work", "  the search of those chunks alone", floor.noticeWork()),
        new DelayRow("empty_two_hops", "empty, two hops, every chunk", floor.twoHops()),
        new DelayRow(
            "empty_two_hops_sparse", "empty, two hops, notices only", floor.sparseTwoHops()),
        new DelayRow("search", "pipeline, until searched", floor.search()),
        new DelayRow("empty_one_hop", "empty, one hop", floor.oneHop()));
  }

  private List<Pair> pairs() {
    String every = "against two hops for every chunk";
    String sparse = "Notices, against two hops for notices only";
    return List.of(
        new Pair("notice_over_two_hops", "Notices, " + every, floor.notices(), floor.twoHops()),
        new Pair("notice_over_two_hops_sparse", sparse, floor.notices(), floor.sparseTwoHops()),
        new Pair("search_over_two_hops", "Searching, " + every, floor.search(), floor.twoHops()),
        new Pair(
            "search_over_one_hop", "Searching, against one hop", floor.search(), floor.oneHop()));
  }

  @Override
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (!floor.keptUp()) {
      lines.add("The pipeline did not keep up, so its figures cover only what was searched.");
    }
    lines.add("Latency from when each chunk was due, beside an empty Disruptor:");
    lines.addAll(DelayRow.table(rows()));
    lines.add("");
    for (Pair pair : pairs()) {
      String median =
          pair.resolves(50)
              ? Numbers.time(pair.addedMedianNanos()) + " added at the median"
              : "too few to compare";
      String tail =
          pair.resolves(99) ? ", " + Numbers.measured(pair.p99Ratio()) + " times the p99" : "";
      lines.add(pair.label + ": " + median + tail + ".");
    }
    lines.add("");
    lines.addAll(setting.lines());
    return lines;
  }

  @Override
  public JsonObject json() {
    var overhead = new JsonObject();
    for (Pair pair : pairs()) {
      overhead.with(
          pair.key,
          new JsonObject()
              .with("added_p50_us", pair.addedMedianNanos() / 1e3)
              .with("p99_ratio", Numbers.rounded(pair.p99Ratio())));
    }
    return setting
        .json()
        .with("keeps_up", floor.keptUp())
        .with("latency", DelayRow.json(rows()))
        .with("overhead", overhead);
  }
}
