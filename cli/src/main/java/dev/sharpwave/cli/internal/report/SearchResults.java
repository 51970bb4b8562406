package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.BadSpans;
import dev.sharpwave.batch.internal.FileSearch.SearchedPart;
import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.batch.internal.SearchedSpans;
import dev.sharpwave.batch.internal.VerdictTally;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.marks.MarkRows;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelNames;
import dev.sharpwave.text.internal.OptionValues;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a search found and could not see. Of spikes and HFOs it keeps only counts and a sample, so
 * its size does not depend on their number. For one thread at a time; it never blocks.
 */
final class SearchResults {
  final List<SearchedPart> parts;
  final TimeBins bins;
  final List<ChannelCounts> channels = new ArrayList<>();
  final List<Event> seizures = new ArrayList<>();
  final List<Event> periodic = new ArrayList<>();
  final int[] artifactsByBin;
  final EventSample sample = new EventSample();
  long gaps;
  double gapSeconds;
  boolean seizuresSearched;
  SearchedSpans searchedForSeizures = new SearchedSpans();
  VerdictTally verdicts = new VerdictTally(Verdicts.NONE);
  BadSpans bad = BadSpans.NONE;
  SearchedSpans inSeizures = new SearchedSpans();

  /** The time of day of the first sample, if times are to be given so. */
  @Nullable LocalDateTime start;

  private final Map<Integer, List<ChannelCounts>> byPart = new HashMap<>();

  /** Starts on a recording of this length. The first part is the one that reports seizures. */
  SearchResults(List<SearchedPart> parts, double seconds) {
    this.parts = List.copyOf(parts);
    bins =
        TimeBins.of(seconds, parts.stream().mapToInt(part -> part.channels().channelCount()).sum());
    artifactsByBin = new int[bins.count()];
    seizuresSearched = parts.get(0).kinds().contains(EventKind.SEIZURE);
    for (SearchedPart part : parts) {
      double rateHz = part.channels().sampleRateHz();
      List<RateKind> sought =
          RateKind.DRAWN.stream().filter(rate -> rate.isSought(part.kinds(), rateHz)).toList();
      List<ChannelCounts> counts =
          IntStream.range(0, part.searched().size())
              .mapToObj(
                  c ->
                      new ChannelCounts(
                          part.channels().labels().get(c), sought, part.searched().get(c), bins))
              .toList();
      byPart.put(part.index(), counts);
      channels.addAll(counts);
    }
  }

  /** Takes in the confirmed events, in order of onset, but for those that a reader has rejected. */
  void add(Event event) {
    Optional<Boolean> verdict = verdicts.judge(MarkRows.markOf(event), event.likelyArtifact());
    if (verdict.isEmpty()) {
      count(event);
    } else if (verdict.get() && event instanceof Notice notice) {
      count(
          notice.with(
              notice
                  .finding()
                  .inDischarge(
                      notice.finding().discharge(), notice.leadsDischarge(), Optional.empty())));
    }
  }

  /** After the last detection, takes in the events that a reader has added. */
  void addReadersOwn() {
    SignalSpec main = parts.get(0).channels();
    var names = new ChannelNames(main.labels());

    for (Mark mark : verdicts.added()) {
      EventKind kind = OptionValues.constant(mark.trialType(), EventKind.values());
      int channel =
          names.matching(mark.channel()).stream()
              .mapToInt(main.labels()::indexOf)
              .findFirst()
              .orElse(Detectors.ACROSS_CHANNELS.contains(kind) ? 0 : -1);
      long onset = Math.round(mark.onsetSeconds() * main.sampleRateHz());
      if (channel >= 0
          && onset >= 0
          && mark.onsetSeconds() < bins.totalSeconds()
          && parts.get(0).kinds().contains(kind)) {
        var timing =
            new Notice.Timing(
                onset,
                Math.max(1, Math.round(mark.durationSeconds() * main.sampleRateHz())),
                onset,
                onset,
                main.sampleRateHz());
        count(
            new Notice(
                onset,
                Event.Phase.CONFIRMED,
                kind,
                new Notice.Place(main.labels().get(channel), channel),
                timing,
                Notice.Finding.of(1, mark.subtype(), Notice.Measures.NONE)));
      }
    }
    seizures.sort(Comparator.comparingDouble(Event::onsetSeconds));
  }

  /** A time as h:mm:ss from the start, or as the time of day. */
  String clock(double seconds) {
    return start == null
        ? ReportText.clock(seconds)
        : DateTimeFormatter.ISO_LOCAL_TIME.format(
            start.plusNanos(Math.round(1e9 * seconds)).withNano(0));
  }

  String clockTitle() {
    return start == null ? "h:mm:ss" : "Time of day";
  }

  private void count(Event event) {
    SearchedPart part = parts.stream().filter(each -> each.holds(event)).findFirst().orElseThrow();
    ChannelCounts channel = channelsOf(part.index()).get(event.channelIndex());
    sample.add(new LocatedEvent(event, part, channel));
    if (event.kind() == EventKind.SEIZURE) {
      seizures.add(event);
      inSeizures = inSeizures.with(SearchedSpans.of(Stream.of(MarkRows.markOf(event))));
      return;
    }
    if (event.kind() == EventKind.PERIODIC) {
      periodic.add(event);
      return;
    }
    channel.add(
        event,
        inSeizures.contains(event.onsetSeconds()),
        bad.on(channel.label).contains(event.onsetSeconds()));
    if (event.likelyArtifact()) {
      artifactsByBin[bins.at(event.onsetSeconds())]++;
    }
  }

  /** Takes in a status from the detector of the file's part with this index. */
  void add(Status status, int partIndex) {

    boolean main = partIndex == parts.get(0).index();
    Stream<FaultTimes> concerned =
        channelsOf(partIndex).stream()
            .filter(channel -> status.channel().equals(Optional.of(channel.label)))
            .map(channel -> channel.faults);
    switch (status.kind()) {
      case GAP -> {
        gaps += main ? 1 : 0;
        gapSeconds += main ? status.durationSeconds() : 0;
      }
      case CHANNEL_FLAT, CHANNEL_INVALID, CHANNEL_SATURATED, CHANNEL_MAINS ->
          concerned.forEach(faults -> faults.change(status.seconds(), status.kind()));
      case CHANNEL_RECOVERED -> concerned.forEach(faults -> faults.change(status.seconds(), null));
      case TOO_SHORT -> seizuresSearched &= !main;
      default -> {}
    }
  }

  /** The part with this index has ended, after so many seconds. */
  void finish(int partIndex, double seconds) {
    for (ChannelCounts channel : channelsOf(partIndex)) {
      channel.faults.change(seconds, null);
      channel.countedSeconds =
          channel.searched.without(inSeizures).without(bad.on(channel.label)).seconds();
    }
  }

  boolean wasSearched(RateKind rateKind) {
    return channels.stream().anyMatch(channel -> channel.wasSearched(rateKind));
  }

  /** The kinds of rate that were searched on any channel. */
  List<RateKind> rateKinds() {
    return RateKind.DRAWN.stream().filter(this::wasSearched).toList();
  }

  private List<ChannelCounts> channelsOf(int partIndex) {
    return Objects.requireNonNull(byPart.get(partIndex));
  }
}
