package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.detect.EventClassifier;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A user's classifier in a model's clothes. */
public record UserClassifier(List<String> featureNames, EventClassifier judge)
    implements Classifier {
  private static final List<String> CLASSES = List.of(ClassifierRole.NO, ClassifierRole.YES);

  /** A model in which these take the place of its classifiers for their kinds. */
  public static ModelContents putInto(
      ModelContents model, Map<EventKind, UserClassifier> own, Set<String> ownFeatures) {
    Map<String, Classifier> classifiers = new HashMap<>(model.classifiers());
    Map<String, String> settings = new HashMap<>(model.settings());
    own.forEach(
        (kind, classifier) -> {
          ClassifierRole question = ClassifierRole.confirming(kind);
          List<String> names =
              classifier.featureNames.stream()
                  .map(name -> ownFeatures.contains(name) ? Plan.OWN_PREFIX + name : name)
                  .toList();
          classifiers.put(question.key(), new UserClassifier(names, classifier.judge));
          settings.remove(question.thresholdKey());
        });
    return new ModelContents(model.card(), settings, classifiers);
  }

  @Override
  public List<String> classNames() {
    return CLASSES;
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    if (passedOnNaN(features, classShares)) {
      return;
    }
    float vote = judge.vote(features);
    if (vote < 0 || vote > 1) {
      throw new IllegalStateException("a classifier voted " + vote + "; it must vote from 0 to 1");
    }
    classShares[0] = 1 - vote;
    classShares[1] = vote;
  }
}
