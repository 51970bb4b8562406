package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.model.internal.ModelContents;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Scorers whose model and thresholds can be replaced between two chunks, under a search that goes
 * on.
 */
public final class SwitchedScorers implements ScorerFactory {
  private static final class Switched implements Scorer {
    final ClassifierRole role;
    final List<String> featureNames;
    Scorer current;

    Switched(ClassifierRole role, List<String> featureNames, Scorer first) {
      this.role = role;
      this.featureNames = featureNames;
      current = first;
    }

    @Override
    public float vote(float[] features, int channel, double seconds, float hz) {
      return current.vote(features, channel, seconds, hz);
    }

    @Override
    public float threshold() {
      return current.threshold();
    }
  }

  private final List<Switched> made = new ArrayList<>();
  private final Map<ClassifierRole, Boolean> answers = new HashMap<>();
  private ScorerFactory factory;

  public SwitchedScorers(ScorerFactory first) {
    factory = first;
  }

  @Override
  public Scorer scorer(ClassifierRole role, List<String> featureNames) {
    var scorer = new Switched(role, featureNames, factory.scorer(role, featureNames));
    made.add(scorer);
    return scorer;
  }

  @Override
  public Optional<ModelContents> model() {
    return factory.model();
  }

  @Override
  public boolean has(ClassifierRole role) {
    return answers.computeIfAbsent(role, factory::has);
  }

  /**
   * Switches if the other factory can fill the same roles from the same features, and says whether
   * it did.
   */
  public boolean switchTo(ScorerFactory next) {
    if (answers.entrySet().stream()
        .anyMatch(answer -> next.has(answer.getKey()) != answer.getValue())) {
      return false;
    }
    List<Scorer> fresh;
    try {
      fresh = made.stream().map(scorer -> next.scorer(scorer.role, scorer.featureNames)).toList();
    } catch (IllegalArgumentException needsOtherFeatures) {
      return false;
    }
    for (int i = 0; i < fresh.size(); i++) {
      made.get(i).current = fresh.get(i);
    }
    factory = next;
    return true;
  }
}
