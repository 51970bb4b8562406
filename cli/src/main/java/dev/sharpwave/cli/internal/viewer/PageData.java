package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.EventKind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the page's scripts are sent. None of it is promised to anything else. */
final class PageData {
  private static final int MOST_CHANNELS = 256;
  private static final int MOST_MERGED = 16;

  record State(
      String title,
      String condition,
      String reason,
      @Nullable Signal signal,
      List<Snapshot.Channel> channels,
      List<String> notSearched,
      List<String> notes,
      List<Raised> alerts,
      List<RecentEvents.Seizure> seizures,
      PipelineView.Readings readings) {}

  record Signal(String id, double rateHz, double columnSeconds, List<String> kinds) {}

  record Raised(
      String id,
      String cause,
      String priority,
      String message,
      boolean cleared,
      int occurrences,
      long raisedAtMillis,
      boolean fromEarlierRun) {}

  /** {@code values} is Base64 of what {@link TraceBuffer#read} gives, as little-endian floats. */
  record Columns(long first, String values, List<RecentEvents.Mark> marks) {}

  private PageData() {}

  static State state(String title, MonitorTap tap, PipelineView pipeline) {
    TraceBuffer traces = tap.traces();
    Snapshot snapshot = tap.snapshotOf(pipeline.state(), traces);
    return new State(
        title,
        Snapshot.label(snapshot.health()),
        snapshot.reason(),
        traces == null ? null : signal(traces),
        snapshot.channels(),
        snapshot.notSearched(),
        snapshot.notes(),
        pipeline.alerts().stream()
            .sorted(Comparator.comparing(Alert::priority).reversed().thenComparing(Alert::raisedAt))
            .map(PageData::raised)
            .toList(),
        tap.marks().seizures(),
        pipeline.readings());
  }

  private static Signal signal(TraceBuffer traces) {
    SearchScope search = traces.search();
    return new Signal(
        traces.id(),
        search.channels().sampleRateHz(),
        traces.columnSeconds(),
        search.kinds().stream().map(EventKind::label).toList());
  }

  private static Raised raised(Alert alert) {
    return new Raised(
        alert.id(),
        alert.cause().name().toLowerCase(Locale.ROOT),
        alert.priority().name().toLowerCase(Locale.ROOT),
        alert.message(),
        alert.phase() == Alert.Phase.CLEARED,
        alert.occurrences(),
        alert.raisedAt().toEpochMilli(),
        alert.fromEarlierRun());
  }

  /**
   * The columns and marks that a page does not have yet.
   *
   * @throws IllegalArgumentException if the query is not one that the page makes
   */
  static Columns columns(TraceBuffer traces, RecentEvents marks, Map<String, String> query) {
    int channels = traces.search().channels().channelCount();
    int first = (int) number(query, "first", 0, channels - 1);
    int count = (int) number(query, "count", 1, Math.min(MOST_CHANNELS, channels - first));
    int merge = (int) number(query, "merge", 1, MOST_MERGED);
    long column = number(query, "column", 0, Long.MAX_VALUE);
    long mark = number(query, "mark", 0, Long.MAX_VALUE);
    long end = traces.endColumn() / merge;
    long from = Math.min(end, Math.max(column, end - TraceBuffer.KEPT_COLUMNS / merge));
    float[] values = traces.read(from, (int) (end - from), merge, first, count);
    var bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(values);
    return new Columns(
        from, Base64.getEncoder().encodeToString(bytes.array()), marks.after(mark, first, count));
  }

  private static long number(Map<String, String> query, String name, long least, long most) {
    String text = query.getOrDefault(name, "");
    long value = text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
    if (value < least || value > most) {
      throw new IllegalArgumentException(name + " must be from " + least + " to " + most + ".");
    }
    return value;
  }
}
