package dev.sharpwave.batch.internal;

import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.marks.Verdicts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the events of recordings, from the tables that a search has written where there are any.
 */
public final class BatchRates {
  private final FileSearch.Settings settings;
  private final BatchSearch.Host host;
  private final Sidecar sidecar;
  private final double periodSeconds;

  /** A table is used only if its sidecar records these {@code options}. */
  public BatchRates(
      FileSearch.Settings settings,
      List<String> options,
      BatchSearch.Host host,
      double periodSeconds) {
    this.settings = settings;
    this.host = host;
    this.periodSeconds = periodSeconds;
    sidecar = new Sidecar(host, String.join(" ", options));
  }

  /** Looks at {@code named}, which is a table or its folder, and then in the usual places. */
  public RateCounts ofFile(Path recording, @Nullable Path named)
      throws IOException, InterruptedException {
    Path beside = Siblings.withEnding(recording.toAbsolutePath().normalize(), "_events.tsv");
    List<Path> tables = new ArrayList<>();
    if (named != null) {
      tables.add(
          Files.isDirectory(named) ? named.resolve(String.valueOf(beside.getFileName())) : named);
    }
    tables.addAll(Siblings.usualPlaces(recording, "_events.tsv"));
    BadSpans bad =
        Files.exists(recording)
            ? BadSpans.of(
                recording, settings.read(), List.of(), warning -> host.warn(recording, warning))
            : BadSpans.NONE;
    for (Path table : tables) {
      Optional<RateCounts> counts = sidecar.counts(table, recording, bad, periodSeconds);
      if (counts.isPresent()) {
        host.note("Counting the events in " + table);
        return counts.get();
      }
    }
    host.note(
        "Searching " + recording + ", which has no table that is up to date with these options");
    try (OpenFile file = settings.open(recording)) {
      return RateCounts.of(
          new FileSearch(file, settings, warning -> host.warn(recording, warning)),
          host::run,
          Verdicts.of(recording),
          bad,
          periodSeconds);
    }
  }

  /** Gives each recording's counts in turn, and returns a message for each failure. */
  public List<String> ofFolder(
      Path root, @Nullable Path tables, String ending, BiConsumer<Path, RateCounts> each)
      throws IOException, InterruptedException {
    var data = new DataSet(root, tables);
    List<String> failures = new ArrayList<>(data.unreadable());
    int counted = 0;
    for (Map.Entry<Path, Path> pair : data.outputs(ending).entrySet()) {
      RateCounts counts;
      try {
        counts = ofFile(pair.getKey(), pair.getValue());
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        Outcome outcome = Outcome.of(e, pair.getKey(), data.mayBeOtherText(pair.getKey()));
        Consumer<String> report =
            outcome.kind() == Outcome.Kind.FAILED ? failures::add : host::note;
        report.accept(outcome.message());
        continue;
      }
      each.accept(pair.getKey(), counts);
      counted++;
    }
    data.requireAny(counted + failures.size());
    return failures;
  }
}
