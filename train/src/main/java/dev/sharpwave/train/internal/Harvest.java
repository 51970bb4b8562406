package dev.sharpwave.train.internal;

import dev.sharpwave.detect.internal.Judge;
import dev.sharpwave.detect.internal.Jury;
import dev.sharpwave.detect.internal.Question;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * A jury that rejects every candidate and keeps its features. Training thereby sees exactly what
 * the live detector will. For an engine on one thread.
 */
public final class Harvest implements Jury {
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Candidate(float[] features, int channel, double seconds, float hz) {}

  private final Map<Question, List<String>> names = new EnumMap<>(Question.class);
  private final Map<Question, List<Candidate>> candidates = new EnumMap<>(Question.class);

  @Override
  public Judge judge(Question question, List<String> featureNames) {
    names.put(question, featureNames);
    List<Candidate> kept = candidates.computeIfAbsent(question, unused -> new ArrayList<>());
    return new Judge() {
      @Override
      public float vote(float[] features, int channel, double seconds, float hz) {
        kept.add(new Candidate(features.clone(), channel, seconds, hz));
        return 0;
      }

      @Override
      public float threshold() {
        return 1;
      }
    };
  }

  /** The candidates so far, labelled. */
  public Map<Question, Examples> label(Labeller labeller) {
    Map<Question, Examples> result = new EnumMap<>(Question.class);
    names.forEach(
        (question, featureNames) -> {
          Examples examples = new Examples(featureNames);
          for (Candidate candidate : candidates.getOrDefault(question, List.of())) {
            Labeller.Verdict verdict =
                labeller.label(question, candidate.channel(), candidate.seconds(), candidate.hz());
            if (verdict != Labeller.Verdict.UNCLEAR) {
              examples.add(candidate.features(), verdict == Labeller.Verdict.EVENT);
            }
          }
          result.put(question, examples);
        });
    return result;
  }
}
