package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.cli.internal.figure.Segment;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.marks.Verdicts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A reader's verdicts on what the viewer shows, in the viewer's times. Thread-safe. */
public final class Review {
  private static final int MOST_UNDONE = 1000;

  /** A change that is on disk. Its id is its time. */
  record Done(String id, String words) {}

  /** Some rows to add in place of those on some events. */
  private record Change(List<Mark> replaced, List<Mark> added) {
    Change() {
      this(new ArrayList<>(), new ArrayList<>());
    }
  }

  public final Recorded recorded;

  /** By the id of each change, the tables that it wrote and the rows that it took out of them. */
  private final NavigableMap<String, Map<Path, List<Verdicts.Row>>> undoable = new TreeMap<>();

  private Verdicts verdicts = Verdicts.NONE;
  private List<Object> readFrom = List.of();
  private long changedAtMillis;

  public Review(Recorded recorded) {
    this.recorded = recorded;
  }

  /** Read again whenever a table has changed, since another process may be writing too. */
  synchronized Verdicts verdicts() throws IOException {
    Map<Path, Double> tables = new LinkedHashMap<>();
    List<Object> stamps = new ArrayList<>();
    for (Segment segment : recorded.segments()) {
      for (Path table :
          Stream.of(
                  recorded.verdictTable(segment),
                  Siblings.withEnding(segment.path(), Verdicts.ENDING))
              .filter(Files::exists)
              .toList()) {
        tables.put(table.toAbsolutePath().normalize(), segment.start());
        stamps.add(List.of(table, Files.getLastModifiedTime(table), Files.size(table)));
      }
    }
    if (!stamps.equals(readFrom)) {
      List<Verdicts.Row> rows = new ArrayList<>();
      for (Map.Entry<Path, Double> table : tables.entrySet()) {
        rows.addAll(Verdicts.read(table.getKey(), table.getValue()));
      }
      verdicts = new Verdicts(rows);
      readFrom = stamps;
    }
    return verdicts;
  }

  /** Changes whenever the verdicts or the events do. */
  synchronized int version() throws IOException {
    verdicts();
    return 31 * readFrom.hashCode() + recorded.version();
  }

  /** Accepts or rejects an event's whole discharge, or gives it another kind. */
  synchronized Done judge(
      ShownEvent event, boolean accepted, @Nullable String otherKind, boolean random)
      throws IOException {
    List<ShownEvent> detected =
        recorded.events(event.onset() - 1, event.end() + 1).stream()
            .filter(event::isOneWith)
            .toList();
    var change = new Change();
    for (ShownEvent member : detected.isEmpty() ? List.of(event) : detected) {
      change.replaced.add(member.mark());
      // An event that the reader added, and now takes back, leaves no row.
      if (accepted || !detected.isEmpty()) {
        change.added.add(
            retyped(member.mark(), (accepted ? "" : Verdicts.REJECTED_PREFIX) + member.kind()));
      }
      if (otherKind != null) {
        change.replaced.add(retyped(member.mark(), otherKind));
        change.added.add(retyped(member.mark(), otherKind));
      }
    }
    String channels = detected.size() > 1 ? ", on " + detected.size() + " channels." : ".";
    return write(
        change,
        random,
        (otherKind != null ? "Now " + otherKind : accepted ? "Accepted" : "Rejected") + channels);
  }

  private static Mark retyped(Mark mark, String type) {
    return Mark.of(
        mark.onsetSeconds(),
        mark.durationSeconds(),
        type,
        mark.channel(),
        type.equals(mark.trialType()) ? mark.subtype().orElse(null) : null);
  }

  synchronized Done add(Mark event) throws IOException {
    return write(new Change(List.of(event), List.of(event)), false, "Added.");
  }

  /**
   * Whatever is unmarked in a reviewed span counts as false, so the detections that are left in it
   * are accepted.
   */
  synchronized Done markReviewed(double from, double to) throws IOException {
    Verdicts before = verdicts();
    var change = new Change();
    recorded.events(from, to).stream()
        .filter(
            event ->
                !event.isAlert()
                    && !event.artifact()
                    && event.onset() >= from
                    && before.on(event.mark()).isEmpty()
                    && !before.isInReviewedSpan(event.mark()))
        .forEach(event -> change.added.add(event.mark()));
    int accepted = change.added.size();
    for (Segment segment : recorded.segments()) {
      double start = Math.max(from, segment.start());
      if (start < Math.min(to, segment.end())) {
        change.added.add(
            Mark.of(start, Math.min(to, segment.end()) - start, Verdicts.REVIEWED, "", null));
      }
    }
    return write(
        change,
        false,
        "Reviewed"
            + (accepted > 0
                ? ", and its " + accepted + " detections without a verdict are accepted."
                : "."));
  }

  /**
   * Judges the seizure that an alert was about. One that is still under way is marked up to now.
   */
  public synchronized void judgeAlarm(double onset, boolean real) throws IOException {
    double now = recorded.segments().stream().mapToDouble(Segment::end).max().orElse(onset);
    ShownEvent seizure =
        recorded.events(onset - 1, onset + 1).stream()
            .filter(ShownEvent::isSeizure)
            .findFirst()
            .orElse(
                new ShownEvent(
                    EventKind.SEIZURE.label(),
                    "",
                    onset,
                    Math.max(10, Math.min(60, now - onset)),
                    1,
                    false,
                    "",
                    0));
    write(
        new Change(
            List.of(seizure.mark()),
            List.of(
                retyped(seizure.mark(), (real ? "" : Verdicts.REJECTED_PREFIX) + seizure.kind()))),
        false,
        "");
  }

  private Done write(Change change, boolean random, String words) throws IOException {
    changedAtMillis = Math.max(changedAtMillis + 1, System.currentTimeMillis());
    String id = BedClock.text(BedClock.local(changedAtMillis));
    List<Segment> segments = recorded.segments();
    Map<Segment, Change> bySegment = new LinkedHashMap<>();
    for (Mark mark : change.added) {
      Segment segment = segmentOf(mark, segments);
      bySegment.computeIfAbsent(segment, absent -> new Change()).added.add(within(segment, mark));
    }
    for (Mark mark : change.replaced) {
      Segment segment = segmentOf(mark, segments);
      bySegment
          .computeIfAbsent(segment, absent -> new Change())
          .replaced
          .add(within(segment, mark));
    }
    Map<Path, List<Verdicts.Row>> removed = new LinkedHashMap<>();
    undoable.put(id, removed);
    if (undoable.size() > MOST_UNDONE) {
      undoable.pollFirstEntry();
    }
    for (Map.Entry<Segment, Change> part : bySegment.entrySet()) {
      Path table = recorded.verdictTable(part.getKey());
      removed.put(
          table,
          VerdictTable.change(
              table,
              row -> part.getValue().replaced.stream().anyMatch(row::concerns),
              part.getValue().added.stream()
                  .map(mark -> new Verdicts.Row(mark, id, random))
                  .toList()));
    }
    readFrom = List.of(id);
    return new Done(id, words);
  }

  private static Segment segmentOf(Mark mark, List<Segment> segments) {
    return segments.stream()
        .filter(
            segment ->
                mark.onsetSeconds() >= segment.start() - 0.01
                    && mark.onsetSeconds() < segment.end())
        .reduce((older, newer) -> newer)
        .orElseThrow(() -> new IllegalArgumentException("Nothing is recorded at that time."));
  }

  private static Mark within(Segment segment, Mark mark) {
    return Mark.of(
        Math.max(0, mark.onsetSeconds() - segment.start()),
        mark.durationSeconds(),
        mark.trialType(),
        mark.channel(),
        mark.subtype().orElse(null));
  }

  synchronized Done undo(String id) throws IOException {
    Map<Path, List<Verdicts.Row>> removed = undoable.get(id);
    if (removed == null) {
      throw new IllegalArgumentException(
          "That change is from before a restart. Judge the event again instead.");
    }
    for (Map.Entry<Path, List<Verdicts.Row>> table : removed.entrySet()) {
      // Another tab may have judged the event since, and then its verdict stays.
      var others =
          new Verdicts(
              Verdicts.read(table.getKey(), 0).stream()
                  .filter(row -> !row.at().equals(id))
                  .toList());
      VerdictTable.change(
          table.getKey(),
          row -> row.at().equals(id),
          table.getValue().stream()
              .filter(row -> others.on(retyped(row.mark(), row.kind())).isEmpty())
              .toList());
    }
    undoable.remove(id);
    readFrom = List.of(id, id);
    return new Done(id, "Undone.");
  }
}
