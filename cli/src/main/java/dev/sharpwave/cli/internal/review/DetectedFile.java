package dev.sharpwave.cli.internal.review;

import dev.sharpwave.batch.internal.BatchSearch;
import dev.sharpwave.batch.internal.Outcome;
import dev.sharpwave.cli.internal.figure.Segment;
import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.cli.internal.viewer.reader.Recorded;
import dev.sharpwave.cli.internal.viewer.reader.ShownEvent;
import dev.sharpwave.cli.internal.viewer.reader.VerdictTable;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.io.internal.input.NamedTable;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.marks.MarkRows;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.text.internal.OptionValues;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A recording and the table of its detections, which is made if there is none. Thread-safe. */
final class DetectedFile implements Recorded {
  private static final Pattern MONTAGE =
      Pattern.compile("--montage=(as-recorded|bipolar|longitudinal|average)");

  private final Path recording;
  private final Path table;
  private final boolean hadTable;
  private final SignalPages pages;
  private volatile List<ShownEvent> events = List.of();
  private volatile int version;
  private @Nullable Segment whole;

  /**
   * Looks for a table of detections in the usual places.
   *
   * @param own where one is written
   * @param anyWillDo false if options were given that the table must have been made with
   */
  DetectedFile(Path recording, Path own, boolean anyWillDo, ReadOptions options, Montage montage)
      throws IOException {
    this.recording = recording;
    Path found = null;
    for (Path place :
        anyWillDo ? Siblings.usualPlaces(recording, "_events.tsv") : List.<Path>of()) {
      found = found == null && MarkRows.areDetections(place) && !isStale(place) ? place : found;
    }
    hadTable = found != null;
    table = found == null ? own : found;
    Path sidecar = table.resolveSibling(Siblings.stem(table) + ".json");
    Matcher searched =
        MONTAGE.matcher(
            hadTable && Files.exists(sidecar)
                ? Files.readString(sidecar, StandardCharsets.ISO_8859_1)
                : "");
    pages =
        new SignalPages(
            options,
            searched.find() ? OptionValues.constant(searched.group(1), Montage.values()) : montage);
  }

  private boolean isStale(Path place) throws IOException {
    return Files.getLastModifiedTime(recording).compareTo(Files.getLastModifiedTime(place)) > 0;
  }

  /** Reads the table, after making it if there is none that fits. */
  void load(BatchSearch search) throws IOException, InterruptedException {
    if (hadTable) {
      read(table);
    } else {
      detect(search, table);
    }
  }

  /** It replaces only a table that Sharpwave wrote. */
  void detect(BatchSearch search, Path into) throws IOException, InterruptedException {
    Outcome outcome = search.attempt(recording, into, false, false);
    if (outcome.kind() == Outcome.Kind.FAILED || outcome.kind() == Outcome.Kind.NOT_A_RECORDING) {
      throw new IOException(outcome.message());
    }
    read(into);
  }

  private void read(Path from) throws IOException {
    List<ShownEvent> all = new ArrayList<>();
    NamedTable.forEachRow(
        from,
        List.of("onset", "duration"),
        row -> all.add(ShownEvent.of(row::text, row.number("onset"))));
    events = all;
    version = all.hashCode();
  }

  int count() {
    return events.size();
  }

  @Override
  public synchronized List<Segment> segments() throws IOException {
    whole = whole == null ? pages.whole(recording) : whole;
    return List.of(whole);
  }

  @Override
  public List<ShownEvent> events(double from, double to) {
    return events.stream().filter(event -> event.overlaps(from, to)).toList();
  }

  @Override
  public List<ShownEvent> around(double time) {
    return events;
  }

  @Override
  public SignalPages pages() {
    return pages;
  }

  /**
   * A table that exists stays in use wherever the detections go, unless it is one of the user's own
   * beside the recording.
   */
  @Override
  public Path verdictTable(Segment segment) {
    return Verdicts.tablesOf(recording).stream()
        .filter(VerdictTable::isOurs)
        .findFirst()
        .orElse(
            table.resolveSibling(
                String.valueOf(table.getFileName())
                    .replaceFirst("_events\\.tsv$", Verdicts.ENDING)));
  }

  @Override
  public int version() {
    return version;
  }
}
