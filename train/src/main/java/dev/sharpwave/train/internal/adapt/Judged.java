package dev.sharpwave.train.internal.adapt;

import dev.sharpwave.detect.internal.seizure.vote.EvidenceRule;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The candidates that one verdict covers, for one classifier.
 *
 * @param group shared by the verdicts that must be held out together, such as those on one
 *     discharge
 */
record Judged(boolean accepted, long group, List<Candidate> candidates) {
  /** Too many would make the fit slow, and say nothing new. */
  private static final int MOST_OF_AN_EVENT = 4;

  private static final int MOST_OF_A_SEIZURE = 24;

  /** A lower share of the threshold needs no pushing down. */
  private static final float HARMLESS_SHARE = 0.4f;

  /**
   * A marked second with a lower vote shows nothing yet, and would teach the patient's background.
   */
  private static final float LEAST_SEIZURE_VOTE = 0.02f;

  /**
   * What the detector asked its classifier, and the answer. The channel is empty if it was asked of
   * all.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Candidate(float[] features, float vote, String channel) {}

  /**
   * Those from which to learn. The others are an event's flanks, or are rightly ignored already.
   */
  List<Candidate> examples(boolean ofSeizure, float threshold) {
    if (accepted && ofSeizure) {
      return candidates.stream()
          .filter(each -> each.vote >= LEAST_SEIZURE_VOTE)
          .limit(MOST_OF_A_SEIZURE)
          .toList();
    }
    List<Candidate> falling =
        candidates.stream().sorted(Comparator.comparingDouble(each -> -each.vote)).toList();
    float least = accepted ? Math.min(threshold, falling.get(0).vote) : HARMLESS_SHARE * threshold;
    return falling.stream()
        .filter(each -> each.vote >= least)
        .limit(ofSeizure ? 2 * MOST_OF_A_SEIZURE : MOST_OF_AN_EVENT)
        .toList();
  }

  /** Whether a detector with these votes would report it. */
  boolean isFound(boolean ofSeizure, float threshold, ToDoubleFunction<Candidate> votes) {
    var rule = EvidenceRule.ofChange(() -> threshold, 1);
    for (Candidate candidate : candidates) {
      float vote = (float) votes.applyAsDouble(candidate);
      rule.add(vote, 0);
      if (ofSeizure ? rule.isAlarm() : vote >= threshold) {
        return true;
      }
    }
    return false;
  }
}
