package dev.sharpwave.batch.internal;

import dev.sharpwave.detect.Event;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.input.NamedTable;
import dev.sharpwave.io.internal.marks.MarkRows;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.signal.internal.ChannelNames;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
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
 * Counts one recording's events by channel, kind and period. Likely artifacts, bad spans and what a
 * reader has rejected are left out, and what a reader has added is counted. What comes within a
 * seizure is counted apart.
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
      boolean inSeizure,
      int period,
      double onsetSeconds,
      double durationSeconds,
      long count,
      double searchedSeconds,
      OptionalInt rank) {
    /** The name of what is counted. */
    public String label() {
      return kind.label() + (inSeizure ? "_in_seizure" : "");
    }

    /** Empty if nothing was searched. */
    public OptionalDouble perMinute() {
      return searchedSeconds > 0
          ? OptionalDouble.of(60 * count / searchedSeconds)
          : OptionalDouble.empty();
    }
  }

  private record Cell(String channel, RateKind kind, boolean inSeizure, int period) {}

  public final VerdictTally verdicts;
  private final double periodSeconds;
  private final Map<Cell, Long> counts = new HashMap<>();
  private final List<SearchedChannel> channels;
  private final double seconds;
  private final BadSpans bad;
  private SearchedSpans seizures;

  private RateCounts(
      Verdicts given,
      BadSpans bad,
      List<SearchedChannel> channels,
      double seconds,
      double periodSeconds) {
    this.channels = channels;
    this.seconds = seconds;
    this.bad = bad;
    verdicts = new VerdictTally(given, labels(), seconds);
    seizures = verdicts.seizures();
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
      FileSearch search, Runner runner, Verdicts verdicts, BadSpans bad, double periodSeconds)
      throws IOException, InterruptedException {
    var all =
        new RateCounts(verdicts, bad, search.searchedChannels(), search.seconds(), periodSeconds);
    runner.run(search, event -> all.add(MarkRows.markOf(event), event.likelyArtifact()));
    return all.finish();
  }

  /** Counts the rows of a table that {@code detect} wrote of a recording of this length. */
  static RateCounts of(
      Path table,
      Verdicts verdicts,
      BadSpans bad,
      List<SearchedChannel> channels,
      double seconds,
      double periodSeconds)
      throws IOException {
    var all = new RateCounts(verdicts, bad, channels, seconds, periodSeconds);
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
      if (RateKind.SEIZURE.covers(detection.trialType(), "")) {
        seizures = seizures.with(SearchedSpans.of(Stream.of(detection)));
      }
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
      String label = kind.equals(RateKind.SEIZURE) ? "" : channel;
      if (kind.covers(trialType, subtype) && !bad.on(label).contains(onsetSeconds)) {
        boolean inSeizure = !label.isEmpty() && seizures.contains(onsetSeconds);
        counts.merge(new Cell(label, kind, inSeizure, 0), 1L, Long::sum);
        counts.merge(
            new Cell(label, kind, inSeizure, 1 + (int) (onsetSeconds / periodSeconds)),
            1L,
            Long::sum);
      }
    }
  }

  /** What a person should know of the rates, as sentences without their capitals. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!verdicts.isEmpty()) {
      notes.add(verdicts.summary());
    }
    bad.summary(seconds).ifPresent(notes::add);
    if (seizures.seconds() > 0) {
      notes.add(
          "the rates are of the time between seizures; the %s s within them have the kinds that end in _in_seizure"
              .formatted(Text.rounded(seizures.secondsWithin(0, seconds))));
    }
    return notes;
  }

  /** The whole recording's rows and then each period's, by kind and then by channel. */
  public Stream<Row> rows() {
    Map<Boolean, List<SearchedChannel>> counted =
        Map.of(false, counted(false), true, counted(true));
    return IntStream.rangeClosed(0, (int) Math.ceil(seconds / periodSeconds))
        .boxed()
        .flatMap(
            period ->
                Stream.of(false, true)
                    .flatMap(
                        inSeizure ->
                            RateKind.ALL.stream()
                                .flatMap(
                                    kind ->
                                        rows(
                                            counted.getOrDefault(inSeizure, List.of()),
                                            kind,
                                            inSeizure,
                                            period))));
  }

  /** Each channel with the time that counts, between seizures or within them. */
  private List<SearchedChannel> counted(boolean inSeizure) {
    return channels.stream()
        .filter(channel -> !inSeizure || !channel.label().isEmpty())
        .map(
            channel -> {
              SearchedSpans sound = channel.spans().without(bad.on(channel.label()));
              return new SearchedChannel(
                  channel.label(),
                  channel.kinds(),
                  channel.label().isEmpty()
                      ? sound
                      : inSeizure ? sound.within(seizures) : sound.without(seizures));
            })
        .toList();
  }

  private Stream<Row> rows(
      List<SearchedChannel> counted, RateKind kind, boolean inSeizure, int period) {
    double from = period == 0 ? 0 : (period - 1) * periodSeconds;
    double to = period == 0 ? seconds : Math.min(seconds, period * periodSeconds);
    if (inSeizure && seizures.secondsWithin(from, to) == 0) {
      return Stream.empty();
    }
    List<SearchedChannel> sought =
        counted.stream().filter(channel -> channel.kinds().contains(kind)).toList();
    ToLongFunction<SearchedChannel> count =
        channel -> counts.getOrDefault(new Cell(channel.label(), kind, inSeizure, period), 0L);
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
                  inSeizure,
                  period,
                  from,
                  to - from,
                  events,
                  time,
                  channel.label().isEmpty() || inSeizure
                      ? OptionalInt.empty()
                      : ranking.of(events, time));
            });
  }
}
