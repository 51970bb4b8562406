package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.bench.internal.Capacity;
import dev.sharpwave.bench.internal.Footprint;
import dev.sharpwave.bench.internal.LimitSearch;
import dev.sharpwave.bench.internal.Trial;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.text.internal.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Says whether the machine keeps up, how well, and how far. */
record CapacityReport(BenchSetting setting, Capacity capacity) implements BenchReport {
  private static final String TRIAL_LAYOUT = "  %8s %8s %9s  %s";

  @Override
  public List<DelayRow> rows() {
    return rows(capacity.asked());
  }

  private static List<DelayRow> rows(Trial trial) {
    return List.of(
        new DelayRow("search", "until the chunk is searched", trial.search()),
        new DelayRow("notice", "until a subscriber hears a notice", trial.notices()));
  }

  @Override
  public List<String> lines() {
    Trial asked = capacity.asked();
    List<String> lines = new ArrayList<>(verdict(asked));
    LimitSearch limit = capacity.limit();
    if (limit != null) {
      lines.add(limit(limit));
      capacity
          .spread()
          .ifPresent(
              spread ->
                  lines.add(
                      "Near that limit, the cost of a channel varied by "
                          + percent(spread)
                          + " from trial to trial."));
    }
    if (asked.search().count() > 0) {
      lines.add("");
      String which = asked.keptUp() ? ":" : ", for the chunks that were searched:";
      lines.add("Latency from when each chunk was due" + which);
      lines.addAll(DelayRow.table(rows()));
      lines.add("");
      lines.add("Chunks by the time until searched (logarithmic bars):");
      lines.addAll(rows().get(0).bars());
    }
    if (limit != null) {
      lines.add("");
      lines.add("Numbers of channels that were tried:");
      lines.add(TRIAL_LAYOUT.formatted("channels", "busy", "p99", "result"));
      for (Trial trial : capacity.trials()) {
        String p99 = trial.keptUp() ? Numbers.time((double) trial.p99Nanos()) : "-";
        lines.add(
            TRIAL_LAYOUT.formatted(
                trial.channels(), percent(trial.load()), p99, result(trial).replace('_', ' ')));
      }
    }
    Footprint footprint = capacity.footprint();
    lines.add("");
    lines.add(
        "Heap: %s MB in all, and %s kB for each further channel."
            .formatted(
                Numbers.measured(footprint.heapBytes() / 1e6),
                Numbers.measured(footprint.heapBytesPerChannel() / 1e3)));
    if (!Double.isNaN(footprint.idleCores())) {
      lines.add("Idle: " + percent(footprint.idleCores()) + " of a core.");
    }
    lines.addAll(setting.lines());
    return lines;
  }

  private List<String> verdict(Trial asked) {
    String rate = Numbers.plain(setting.work().rateHz());
    String what = Numbers.channels(asked.channels()) + " at " + rate + " Hz";
    if (!asked.keptUp()) {
      String why =
          switch (asked.outcome()) {
            case MISSED_NOTICES -> "Notices came faster than the subscriber's queue was emptied.";
            case FAR_TOO_SLOW ->
                "At full speed, a second of signal took " + Numbers.measured(asked.load()) + " s.";
            default ->
                "A backlog built up. Detection was busy " + percent(asked.load()) + " of the time.";
          };
      return List.of("No: this machine does not keep up with " + what + ".", why);
    }
    boolean met = asked.meets(capacity.budget());
    return List.of(
        "Yes: this machine keeps up with " + what + (met ? "." : ", but not within the budget."),
        "Detection is busy %s of the time, a headroom of %s times."
            .formatted(percent(asked.load()), Numbers.measured(1 / asked.load())),
        "The p99 latency is %s, %s the budget of %s."
            .formatted(Numbers.time((double) asked.p99Nanos()), met ? "within" : "over", budget()));
  }

  private String limit(LimitSearch limit) {
    String start = "Limit for a p99 of " + budget() + ": ";
    OptionalInt passed = limit.widestPassed();
    OptionalInt failed = limit.narrowestFailed();
    String unfinished = limit.isSettled() ? "" : " Time ran out before the search ended.";
    if (passed.isEmpty()) {
      return start
          + "none found; even "
          + Numbers.channels(failed.orElseThrow())
          + " missed it."
          + unfinished;
    }
    String held = Numbers.channels(passed.getAsInt());
    if (failed.isEmpty()) {
      String why = limit.isSettled() ? " More would not fit in the heap or a signal." : unfinished;
      return start + "at least " + held + "." + why;
    }
    return start + held + " met it, and " + failed.getAsInt() + " did not." + unfinished;
  }

  @Override
  public JsonObject json() {
    Trial asked = capacity.asked();
    LimitSearch limit = capacity.limit();
    Footprint footprint = capacity.footprint();
    return setting
        .json()
        .with("budget_ms", capacity.budget().toNanos() / 1e6)
        .with("keeps_up", asked.keptUp())
        .with("within_budget", asked.meets(capacity.budget()))
        .with("load", Numbers.rounded(asked.load()))
        .with("headroom", Numbers.rounded(1 / asked.load()))
        .with("latency", DelayRow.json(rows()))
        .with("limit", limit == null ? null : json(limit))
        .with("trials", capacity.trials().stream().map(this::json).toList())
        .with("heap_bytes", footprint.heapBytes())
        .with("heap_bytes_per_channel", footprint.heapBytesPerChannel())
        .with("idle_cores", Numbers.rounded(footprint.idleCores()));
  }

  private JsonObject json(LimitSearch limit) {
    return new JsonObject()
        .with("channels", orNull(limit.widestPassed()))
        .with("missed_at_channels", orNull(limit.narrowestFailed()))
        .with("settled", limit.isSettled())
        .with("spread", Numbers.rounded(capacity.spread().orElse(Double.NaN)));
  }

  private static @Nullable Integer orNull(OptionalInt number) {
    return number.isPresent() ? number.getAsInt() : null;
  }

  private JsonObject json(Trial trial) {
    return new JsonObject()
        .with("channels", trial.channels())
        .with("result", result(trial))
        .with("load", Numbers.rounded(trial.load()))
        .with("latency", DelayRow.json(rows(trial)));
  }

  private String result(Trial trial) {
    if (trial.keptUp()) {
      return trial.meets(capacity.budget()) ? "within_budget" : "over_budget";
    }
    return trial.outcome().name().toLowerCase(Locale.ROOT);
  }

  private String budget() {
    return Numbers.time((double) capacity.budget().toNanos());
  }

  private static String percent(double share) {
    return Numbers.measured(100 * share) + "%";
  }
}
