package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.FileSearch.SearchedPart;
import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a search found and could not see. Of all events but seizures it keeps only counts and a
 * sample, so its size does not depend on their number. For one thread at a time; it never blocks.
 */
final class SearchResults {
  final List<SearchedPart> parts;
  final TimeBins bins;
  final List<ChannelCounts> channels = new ArrayList<>();
  final List<Event> seizures = new ArrayList<>();
  final int[] artifactsByBin;
  final EventSample sample = new EventSample();
  long gaps;
  double gapSeconds;
  boolean seizuresSearched;

  private final Map<Integer, List<ChannelCounts>> byPart = new HashMap<>();
  private double seizureUntilSeconds = Double.NEGATIVE_INFINITY;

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

  /** Takes in the confirmed events, in order of onset. */
  void add(Event event) {
    SearchedPart part = parts.stream().filter(each -> each.holds(event)).findFirst().orElseThrow();
    ChannelCounts channel = channelsOf(part.index()).get(event.channelIndex());
    sample.add(new LocatedEvent(event, part, channel));
    if (event.kind() == EventKind.SEIZURE) {
      seizures.add(event);
      seizureUntilSeconds = event.onsetSeconds() + event.durationSeconds();
      return;
    }
    channel.add(event, event.onsetSeconds() < seizureUntilSeconds);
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
    channelsOf(partIndex).forEach(channel -> channel.faults.change(seconds, null));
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
