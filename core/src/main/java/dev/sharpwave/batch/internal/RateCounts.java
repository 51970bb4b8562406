package dev.sharpwave.batch.internal;

import dev.sharpwave.detect.Event;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.input.NamedTable;
import dev.sharpwave.io.internal.marks.MarkRows;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.signal.internal.ChannelNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts one recording's events by channel, kind and period. Likely artifacts and what a reader has
 * rejected are left out, and what a reader has added is counted.
 */
public final class RateCounts {
  /**
   * One channel's events of one kind.
   *
   * @param period from 1, or 0 for the whole recording
   */
  public record Row(
      String channel,
      RateKind kind,
      int period,
      double onsetSeconds,
      double durationSeconds,
      long count,
      double searchedSeconds,
      OptionalInt rank) {
    /** Empty if nothing was searched. */
    public OptionalDouble perMinute() {
      return searchedSeconds > 0
          ? OptionalDouble.of(60 * count / searchedSeconds)
          : OptionalDouble.empty();
    }
  }

  private record Cell(String channel, RateKind kind, int period) {}

  public final VerdictTally verdicts;
  private final double periodSeconds;
  private final Map<Cell, Long> counts = new HashMap<>();
  private final List<SearchedChannel> channels;
  private final double seconds;

  private RateCounts(
      Verdicts given, List<SearchedChannel> channels, double seconds, double periodSeconds) {
    this.channels = channels;
    this.seconds = seconds;
    verdicts = new VerdictTally(given, labels(), seconds);
    if (!(periodSeconds >= 1)) {
      throw new IllegalArgumentException("a period must last at least a second");
    }
    this.periodSeconds = periodSeconds;
  }

  /** Runs a search to its end. */
  public interface Runner {
    void run(FileSearch search, Consumer<Event> events) throws IOException, InterruptedException;
  }

  /** Runs a search and counts its events. With an infinite period, there are only the totals. */
  public static RateCounts of(
      FileSearch search, Runner runner, Verdicts verdicts, double periodSeconds)
      throws IOException, InterruptedException {
    var all = new RateCounts(verdicts, search.searchedChannels(), search.seconds(), periodSeconds);
    runner.run(search, event -> all.add(MarkRows.markOf(event), event.likelyArtifact()));
    return all.finish();
  }

  /** Counts the rows of a table that {@code detect} wrote of a recording of this length. */
  static RateCounts of(
      Path table,
      Verdicts verdicts,
      List<SearchedChannel> channels,
      double seconds,
      double periodSeconds)
      throws IOException {
    var all = new RateCounts(verdicts, channels, seconds, periodSeconds);
    NamedTable.forEachRow(
        table,
        List.of("onset", "trial_type"),
        row ->
            all.add(
                Mark.of(
                    row.number("onset"),
                    row.number("duration"),
                    row.text("trial_type"),
                    row.text("channel"),
                    row.text("subtype")),
                row.text("likely_artifact").equalsIgnoreCase("true")));
    return all.finish();
  }

  private void add(Mark detection, boolean likelyArtifact) {
    if (verdicts.judge(detection, likelyArtifact).orElse(!likelyArtifact)) {
      add(
          detection.trialType(),
          detection.subtype().orElse(""),
          detection.channel(),
          detection.onsetSeconds());
    }
  }

  private List<String> labels() {
    return channels.stream().map(SearchedChannel::label).toList();
  }

  private RateCounts finish() {
    var names = new ChannelNames(labels());
    for (Mark mark : verdicts.added()) {
      add(
          mark.trialType(),
          mark.subtype().orElse(""),
          names.matching(mark.channel()).stream().findFirst().orElse(""),
          mark.onsetSeconds());
    }
    return this;
  }

  private void add(String trialType, String subtype, String channel, double onsetSeconds) {
    for (RateKind kind : RateKind.ALL) {
      if (kind.covers(trialType, subtype)) {
        String label = kind.equals(RateKind.SEIZURE) ? "" : channel;
        counts.merge(new Cell(label, kind, 0), 1L, Long::sum);
        counts.merge(
            new Cell(label, kind, 1 + (int) (onsetSeconds / periodSeconds)), 1L, Long::sum);
      }
    }
  }

  /** The whole recording's rows and then each period's, by kind and then by channel. */
  public Stream<Row> rows() {
    return IntStream.rangeClosed(0, (int) Math.ceil(seconds / periodSeconds))
        .boxed()
        .flatMap(period -> RateKind.ALL.stream().flatMap(kind -> rows(kind, period)));
  }

  private Stream<Row> rows(RateKind kind, int period) {
    double from = period == 0 ? 0 : (period - 1) * periodSeconds;
    double to = period == 0 ? seconds : Math.min(seconds, period * periodSeconds);
    List<SearchedChannel> sought =
        channels.stream().filter(channel -> channel.kinds().contains(kind)).toList();
    ToLongFunction<SearchedChannel> count =
        channel -> counts.getOrDefault(new Cell(channel.label(), kind, period), 0L);
    ToDoubleFunction<SearchedChannel> searched = channel -> channel.spans().secondsWithin(from, to);
    var ranking = new Ranking(sought, count, searched);
    return sought.stream()
        .map(
            channel -> {
              long events = count.applyAsLong(channel);
              double time = searched.applyAsDouble(channel);
              return new Row(
                  channel.label(),
                  kind,
                  period,
                  from,
                  to - from,
                  events,
                  time,
                  channel.label().isEmpty() ? OptionalInt.empty() : ranking.of(events, time));
            });
  }
}
