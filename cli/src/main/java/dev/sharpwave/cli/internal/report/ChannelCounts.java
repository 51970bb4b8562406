package dev.sharpwave.cli.internal.report;

import dev.sharpwave.detect.Event;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The counts of one searched channel. Likely artifacts are in no rate. */
final class ChannelCounts {
  final String label;
  final UsableTime usable;
  long onSpikes;
  long inBothBands;
  long inSeizures;
  long artifacts;

  private final Bins bins;
  private final Set<Measure> sought;
  private final Map<Measure, int[]> counts = new EnumMap<>(Measure.class);

  ChannelCounts(String label, Set<Measure> sought, Bins bins, UsableTime usable) {
    this.label = label;
    this.sought = sought;
    this.bins = bins;
    this.usable = usable;
    for (Measure measure : Measure.values()) {
      counts.put(measure, new int[bins.count()]);
    }
  }

  /** Counts a spike or an HFO. */
  void add(Event event, boolean inSeizure) {
    if (event.likelyArtifact()) {
      artifacts++;
      return;
    }
    for (Measure measure : Measure.values()) {
      if (measure.covers(event)) {
        byBin(measure)[bins.at(event.onsetSeconds())]++;
      }
    }
    onSpikes += Measure.SPIKE.isPartOf(event) ? 1 : 0;
    inBothBands += Measure.RIPPLE.covers(event) && Measure.FAST_RIPPLE.covers(event) ? 1 : 0;
    inSeizures += inSeizure ? 1 : 0;
  }

  boolean wasSearched(Measure measure) {
    return sought.contains(measure) && usable.seconds() > 0;
  }

  boolean wasSearched() {
    return sought.stream().anyMatch(this::wasSearched);
  }

  int count(Measure measure, int bin) {
    return byBin(measure)[bin];
  }

  long count(Measure measure) {
    return Arrays.stream(byBin(measure)).asLongStream().sum();
  }

  /** For ranking; a reader is shown it only if the measure {@link #wasSearched}. */
  double perMinute(Measure measure) {
    return wasSearched(measure) ? 60 * count(measure) / usable.seconds() : 0;
  }

  double allPerMinute() {
    return sought.stream().mapToDouble(this::perMinute).sum();
  }

  private int[] byBin(Measure measure) {
    return Objects.requireNonNull(counts.get(measure));
  }
}
