package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.cli.internal.figure.Segment;
import dev.sharpwave.cli.internal.figure.SignalPages;
import dev.sharpwave.io.internal.edf.RecordedFile;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A bed's rolling files, with the events and alerts of its journal if it has one. */
public final class RecordedBed implements Recorded {
  /** How many minutes with events one step may look through for one of a kind. */
  private static final int MOST_MINUTES_READ = 200;

  private static final double AROUND_SECONDS = 3 * 3600;

  /** The name of a ward's journal in each bed's folder. */
  public static final String JOURNAL = "journal.jsonl";

  private final Path folder;
  private final @Nullable JournalIndex journal;
  private final SignalPages pages;
  private Map<Path, RecordedFile> files = Map.of();

  public RecordedBed(Path folder, @Nullable JournalIndex journal, SignalPages pages) {
    this.folder = folder;
    this.journal = journal;
    this.pages = pages;
  }

  @Override
  public SignalPages pages() {
    return pages;
  }

  @Override
  public synchronized List<Segment> segments() throws IOException {
    refreshFiles();
    return files.values().stream()
        .map(
            file ->
                new Segment(file.path(), file.epochSeconds(), file.epochSeconds() + file.seconds()))
        .toList();
  }

  private synchronized void refreshFiles() throws IOException {
    Map<Path, RecordedFile> now = new LinkedHashMap<>();
    Optional<Path> growing = files.keySet().stream().reduce((older, newer) -> newer);
    List<Path> paths = RecordedFile.pathsIn(folder);
    for (Path path : paths) {
      RecordedFile known = files.get(path);
      try {
        boolean settled =
            known != null
                && !growing.equals(Optional.of(path))
                && Files.getLastModifiedTime(path).toMillis() < System.currentTimeMillis() - 60_000;
        now.put(path, known != null && settled ? known : RecordedFile.read(path));
      } catch (IOException droppedOrDamaged) {
        now.remove(path); // Its time shows as not recorded.
      }
    }
    files = now;
  }

  @Override
  public List<ShownEvent> events(double from, double to) throws IOException {
    List<JournalIndex.Line> lines = new ArrayList<>();
    if (journal != null) {
      journal.catchUp();
      journal.seizuresAndAlerts().stream()
          .filter(line -> line.onset() < to + 60 && line.onset() > from - 86_400)
          .forEach(lines::add);
      for (long minute = (long) Math.floor((from - 2) / 60); 60 * minute <= to + 2; minute++) {
        lines.addAll(journal.linesOf(minute));
      }
    }
    return lines.stream().map(this::shown).filter(event -> event.overlaps(from, to)).toList();
  }

  /**
   * Placed by its frame in its file, since the time of day may have drifted since that file began.
   */
  private synchronized ShownEvent shown(JournalIndex.Line line) {
    double inRun = Text.number(line.field("onset"));
    double onset = line.onset();
    for (RecordedFile file : files.values()) {
      if (inRun >= file.runSeconds()
          && inRun < file.runSeconds() + file.seconds()
          && file.run().equals(line.field("run"))) {
        onset = file.epochSeconds() + inRun - file.runSeconds();
      }
    }
    return line.field("kind").equals("alert")
        ? new ShownEvent("alert", "", onset, 0, 1, false, line.field("message"), 0)
        : ShownEvent.of(line::field, onset);
  }

  @Override
  public Path verdictTable(Segment segment) {
    return Siblings.withEnding(segment.path(), Verdicts.ENDING);
  }

  @Override
  public List<ShownEvent> around(double time) throws IOException {
    refreshFiles();
    return events(time - AROUND_SECONDS, time + AROUND_SECONDS);
  }

  @Override
  public Optional<ShownEvent> next(
      ShownEvent from, boolean forward, String kind, Predicate<ShownEvent> asked)
      throws IOException {
    if (journal == null) {
      return Optional.empty();
    }
    refreshFiles();
    Comparator<ShownEvent> order = forward ? ShownEvent.BY_TIME : ShownEvent.BY_TIME.reversed();
    Predicate<ShownEvent> wanted = event -> order.compare(event, from) > 0 && asked.test(event);
    List<ShownEvent> found =
        new ArrayList<>(
            journal.seizuresAndAlerts().stream().map(this::shown).filter(wanted).toList());
    long now = (long) Math.floor(from.onset() / 60);
    List<Long> busy =
        journal.withMinutes(
            (minutes, reportedTo) ->
                (forward ? minutes.tailMap(now, true) : minutes.headMap(now, true).descendingMap())
                    .entrySet().stream()
                        .filter(
                            minute ->
                                (minute.getValue().spikes > 0 && kind.matches("|spike"))
                                    || (minute.getValue().hfos > 0 && kind.matches("|hfo")))
                        .limit(MOST_MINUTES_READ)
                        .map(Map.Entry::getKey)
                        .toList());
    for (long minute : busy) {
      if (found.addAll(journal.linesOf(minute).stream().map(this::shown).filter(wanted).toList())) {
        break;
      }
    }
    return found.stream().min(order);
  }
}
