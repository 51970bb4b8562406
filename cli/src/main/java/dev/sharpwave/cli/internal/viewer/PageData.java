package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.cli.internal.viewer.http.Request;
import dev.sharpwave.cli.internal.viewer.http.Response;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the page's scripts are sent. None of it is promised to anything else. */
final class PageData {
  private static final int MOST_CHANNELS = 256;
  private static final int MOST_MERGED = 16;

  /**
   * The whole server, and the bed that was asked for if it is here.
   *
   * @param ward null if there is only the one bed of watch
   * @param offsetMinutes from UTC to the server's time of day
   */
  record State(
      @Nullable String ward,
      List<Summary> beds,
      @Nullable Bed bed,
      long nowMillis,
      int offsetMinutes) {}

  /** {@code kinds} are those that are being searched for just now. */
  record Summary(
      String name,
      String condition,
      String reason,
      long outageSinceMillis,
      List<String> kinds,
      long badChannels,
      boolean inSeizure,
      List<Raised> alerts,
      boolean hasJournal,
      boolean hasRecording) {}

  record Bed(
      Summary summary,
      @Nullable Signal signal,
      List<Snapshot.Channel> channels,
      List<String> notSearched,
      List<String> notes,
      List<RecentEvents.Band> seizures,
      PipelineView.Readings readings) {}

  record Signal(String id, double rateHz, double columnSeconds) {}

  record Raised(
      String id,
      String cause,
      String priority,
      String message,
      String course,
      int occurrences,
      long raisedAtMillis,
      long onsetMillis,
      boolean fromEarlierRun) {}

  /** {@code values} is Base64 of what {@link TraceBuffer#read} gives. */
  record Columns(long first, String values, List<RecentEvents.Mark> marks) {}

  private PageData() {}

  static State state(@Nullable String ward, List<WatchedBed> beds, @Nullable WatchedBed asked) {
    List<Summary> summaries = new ArrayList<>();
    Bed shown = null;
    for (WatchedBed bed : beds) {
      TraceBuffer traces = bed.tap.traces();
      SearchState state = bed.pipeline.state();
      Snapshot snapshot = bed.tap.snapshotOf(state, traces);
      List<RecentEvents.Band> seizures = bed.tap.marks().bands();
      var summary =
          new Summary(
              bed.name,
              Snapshot.label(snapshot.health()),
              snapshot.reason(),
              snapshot.outageSinceMillis(),
              traces == null
                  ? List.of()
                  : traces.search().kinds().stream()
                      .filter(kind -> !state.kindsNotSearched().containsKey(kind))
                      .map(EventKind::label)
                      .toList(),
              snapshot.channels().size() - snapshot.goodChannels(),
              seizures.stream()
                  .anyMatch(band -> band.open() && band.kind().equals(EventKind.SEIZURE.label())),
              bed.alerts().stream().map(PageData::raised).toList(),
              bed.journal != null,
              bed.recording != null);
      summaries.add(summary);
      if (bed.equals(asked)) {
        shown =
            new Bed(
                summary,
                traces == null
                    ? null
                    : new Signal(
                        traces.id(),
                        traces.search().channels().sampleRateHz(),
                        traces.columnSeconds()),
                snapshot.channels(),
                snapshot.notSearched(),
                snapshot.notes(),
                seizures,
                bed.pipeline.readings());
      }
    }
    long now = System.currentTimeMillis();
    return new State(
        ward, summaries, shown, now, BedClock.local(now).getOffset().getTotalSeconds() / 60);
  }

  private static Raised raised(Alert alert) {
    return new Raised(
        alert.id(),
        AlertNotice.word(alert.cause()),
        AlertNotice.word(alert.priority()),
        alert.message(),
        AlertNotice.word(alert.course()),
        alert.occurrences(),
        alert.raisedAt().toEpochMilli(),
        alert.onsetTime().toInstant().toEpochMilli(),
        alert.fromEarlierRun());
  }

  /** The columns and marks that a page does not have yet. */
  static Columns columns(TraceBuffer traces, RecentEvents marks, Request query) {
    int channels = traces.search().channels().channelCount();
    int first = (int) query.number("first", 0, channels - 1);
    int count = (int) query.number("count", 1, Math.min(MOST_CHANNELS, channels - first));
    int merge = (int) query.number("merge", 1, MOST_MERGED);
    long column = (long) query.number("column", 0, 1e15);
    long mark = (long) query.number("mark", 0, 1e15);
    long end = traces.endColumn() / merge;
    long from = Math.min(end, Math.max(column, end - TraceBuffer.KEPT_COLUMNS / merge));
    float[] values = traces.read(from, (int) (end - from), merge, first, count);

    return new Columns(from, Response.base64(values), marks.after(mark, first, count));
  }
}
