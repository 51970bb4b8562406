package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.model.internal.ModelContents;
import java.util.List;
import java.util.Optional;

/** Supplies each scanner with scorers of its own, so that scanners can run on different threads. */
@FunctionalInterface
public interface ScorerFactory {
  /** A scorer of feature vectors that have these names. */
  Scorer scorer(ClassifierRole role, List<String> featureNames);

  /** The scorer that may drop a role's candidates by these cheap features. */
  default Scorer screen(ClassifierRole role, List<String> featureNames) {
    return Scorer.PASSES_ALL;
  }

  /** The model that scores, from which a detector learns what it was made for. None in training. */
  default Optional<ModelContents> model() {
    return Optional.empty();
  }

  /** Whether it can fill a role that models need not have. */
  default boolean has(ClassifierRole role) {
    return model().filter(model -> model.classifiers().containsKey(role.key())).isPresent();
  }

  /** Whether a role's scorer may want a feature that is not among these. In training it does. */
  default boolean asksBeyond(ClassifierRole role, List<String> featureNames) {
    return true;
  }

  /** From 0 to 1, for a judge that has no classifier whose threshold would follow it. */
  default double sensitivity() {
    return ModelScorers.USUAL_SENSITIVITY;
  }
}
