package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.model.internal.ModelContents;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Scorers whose model and thresholds can be replaced between two chunks, under a search that goes
 * on.
 */
public final class SwitchedScorers implements ScorerFactory {
  private static final class Switched implements Scorer {
    final Function<ScorerFactory, Scorer> maker;
    Scorer current;

    Switched(Function<ScorerFactory, Scorer> maker, ScorerFactory first) {
      this.maker = maker;
      current = maker.apply(first);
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
    return switched(any -> any.scorer(role, featureNames));
  }

  @Override
  public Scorer screen(ClassifierRole role, List<String> featureNames) {
    return switched(any -> any.screen(role, featureNames));
  }

  private Scorer switched(Function<ScorerFactory, Scorer> maker) {
    var scorer = new Switched(maker, factory);
    made.add(scorer);
    return scorer;
  }

  @Override
  public double sensitivity() {
    return factory.sensitivity();
  }

  @Override
  public Optional<ModelContents> model() {
    return factory.model();
  }

  @Override
  public boolean asksBeyond(ClassifierRole role, List<String> featureNames) {
    return factory.asksBeyond(role, featureNames);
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
      fresh = made.stream().map(scorer -> scorer.maker.apply(next)).toList();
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
