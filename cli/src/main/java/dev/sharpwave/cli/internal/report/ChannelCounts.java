package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.batch.internal.SearchedSpans;
import dev.sharpwave.detect.Event;
import java.util.List;

/** The counts of one searched channel. Likely artifacts, seizures and bad spans are in no rate. */
final class ChannelCounts {
  final String label;
  final SearchedSpans searched;
  final FaultTimes faults = new FaultTimes();
  long onSpikes;
  long inBothBands;
  long inSeizures;
  long artifacts;

  /** The searched time outside seizures and bad spans, once the search has ended. */
  double countedSeconds;

  private final TimeBins bins;
  private final List<RateKind> sought;
  private final int[][] counts;
  private final long[] counted = new long[RateKind.DRAWN.size()];

  ChannelCounts(String label, List<RateKind> sought, SearchedSpans searched, TimeBins bins) {
    this.label = label;
    this.sought = sought;
    this.bins = bins;
    this.searched = searched;
    counts = new int[RateKind.DRAWN.size()][bins.count()];
  }

  /** Counts a spike or an HFO. The timeline shows it wherever it lies. */
  void add(Event event, boolean inSeizure, boolean inBadSpan) {
    if (event.likelyArtifact()) {
      artifacts++;
      return;
    }
    boolean inRate = !inSeizure && !inBadSpan;
    for (RateKind rateKind : RateKind.DRAWN) {
      if (rateKind.covers(event)) {
        byBin(rateKind)[bins.at(event.onsetSeconds())]++;
        counted[RateKind.DRAWN.indexOf(rateKind)] += inRate ? 1 : 0;
      }
    }
    onSpikes += inRate && RateKind.HFO_ON_SPIKE.covers(event) ? 1 : 0;
    inBothBands +=
        inRate && RateKind.RIPPLE.covers(event) && RateKind.FAST_RIPPLE.covers(event) ? 1 : 0;
    inSeizures += inSeizure && !inBadSpan ? 1 : 0;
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
    return counted[RateKind.DRAWN.indexOf(rateKind)];
  }

  /** For ranking; a reader is shown it only if the kind {@link #wasSearched}. */
  double perMinute(RateKind rateKind) {
    return countedSeconds > 0 ? 60 * count(rateKind) / countedSeconds : 0;
  }

  double allPerMinute() {
    return sought.stream().mapToDouble(this::perMinute).sum();
  }

  private int[] byBin(RateKind rateKind) {
    return counts[RateKind.DRAWN.indexOf(rateKind)];
  }
}
