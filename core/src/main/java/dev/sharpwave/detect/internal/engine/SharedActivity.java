package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.internal.notice.ArtifactReason;
import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.List;
import java.util.Optional;

/**
 * Tells artifacts by what the channels show together, where no classifier reviews the discharges.
 */
record SharedActivity(List<ActiveLaneCounts> counts) {
  /** What comes through the reference differs between channels only by their own signals. */
  private static final double JOLT_SAMENESS = 0.96;

  /** A heartbeat also leaks in at the contacts, and so has one sign but many sizes. */
  private static final double BEAT_SAMENESS = 0.7;

  private static final double BEAT_SHARE = 0.3;

  /** Periodic discharges are broader than a heartbeat's sharp part. */
  private static final int WIDEST_BEAT_SAMPLES = AnalysisClock.samples(0.07);

  private static final int SHORTEST_BEAT_SAMPLES = AnalysisClock.samples(0.33);
  private static final int LONGEST_BEAT_SAMPLES = AnalysisClock.samples(1.5);
  private static final int EARLIER_BEATS = 3;
  private static final double BEAT_JITTER = 0.08;

  /** On the scalp and in unknown places, whatever most channels show is likely an artifact. */
  Optional<ArtifactReason> outside(long start, long end) {
    return ActiveLaneCounts.shared(counts, start, end, 0.5).isPresent()
        ? Optional.of(ArtifactReason.WIDESPREAD)
        : Optional.empty();
  }

  /** Inside the skull a discharge may be on every contact, but is not the same on all. */
  Optional<ArtifactReason> inside(long start, long end) {
    if (end - start <= WIDEST_BEAT_SAMPLES && isBeat(start, end)) {
      for (int length = SHORTEST_BEAT_SAMPLES;
          length <= LONGEST_BEAT_SAMPLES;
          length += (int) (BEAT_JITTER * length)) {
        if (hasBeatenEvery(length, (start + end) / 2)) {
          return Optional.of(ArtifactReason.HEARTBEAT);
        }
      }
    }
    return ActiveLaneCounts.shared(counts, start, end, 0.5).sameness() >= JOLT_SAMENESS
        ? Optional.of(ArtifactReason.WIDESPREAD)
        : Optional.empty();
  }

  private boolean hasBeatenEvery(int length, long last) {
    for (int beat = 1; beat <= EARLIER_BEATS; beat++) {
      long expected = last - (long) beat * length;
      long reach = (long) (BEAT_JITTER * length * (1 + beat) / 2);
      if (!isBeat(expected - reach, expected + reach)) {
        return false;
      }
    }
    return true;
  }

  private boolean isBeat(long start, long end) {
    return ActiveLaneCounts.shared(counts, start, end, BEAT_SHARE).sameness() >= BEAT_SAMENESS;
  }
}
