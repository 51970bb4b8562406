package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.batch.internal.SearchedSpans;
import dev.sharpwave.detect.Event;
import java.util.Arrays;
import java.util.List;

/** The counts of one searched channel. Likely artifacts are in no rate. */
final class ChannelCounts {
  final String label;
  final SearchedSpans searched;
  final FaultTimes faults = new FaultTimes();
  long onSpikes;
  long inBothBands;
  long inSeizures;
  long artifacts;

  private final TimeBins bins;
  private final List<RateKind> sought;
  private final int[][] counts;

  ChannelCounts(String label, List<RateKind> sought, SearchedSpans searched, TimeBins bins) {
    this.label = label;
    this.sought = sought;
    this.bins = bins;
    this.searched = searched;
    counts = new int[RateKind.DRAWN.size()][bins.count()];
  }

  /** Counts an event that is no seizure. */
  void add(Event event, boolean inSeizure) {
    if (event.likelyArtifact()) {
      artifacts++;
      return;
    }
    for (RateKind rateKind : RateKind.DRAWN) {
      if (rateKind.covers(event)) {
        byBin(rateKind)[bins.at(event.onsetSeconds())]++;
      }
    }
    onSpikes += RateKind.HFO_ON_SPIKE.covers(event) ? 1 : 0;
    inBothBands += RateKind.RIPPLE.covers(event) && RateKind.FAST_RIPPLE.covers(event) ? 1 : 0;
    inSeizures += inSeizure ? 1 : 0;
  }

  boolean wasSearched(RateKind rateKind) {
    return sought.contains(rateKind) && searched.seconds() > 0;
  }

  boolean wasSearched() {
    return sought.stream().anyMatch(this::wasSearched);
  }

  /** The share of a bin that was not searched, from 0 to 1. */
  double unsearchedShare(int bin) {
    double share =
        1
            - searched.secondsWithin(bins.startSeconds(bin), bins.startSeconds(bin + 1))
                / bins.lengthSeconds(bin);
    return share < 1e-6 ? 0 : share;
  }

  int count(RateKind rateKind, int bin) {
    return byBin(rateKind)[bin];
  }

  long count(RateKind rateKind) {
    return Arrays.stream(byBin(rateKind)).asLongStream().sum();
  }

  /** For ranking; a reader is shown it only if the kind {@link #wasSearched}. */
  double perMinute(RateKind rateKind) {
    return wasSearched(rateKind) ? 60 * count(rateKind) / searched.seconds() : 0;
  }

  double allPerMinute() {
    return sought.stream().mapToDouble(this::perMinute).sum();
  }

  private int[] byBin(RateKind rateKind) {
    return counts[RateKind.DRAWN.indexOf(rateKind)];
  }
}
