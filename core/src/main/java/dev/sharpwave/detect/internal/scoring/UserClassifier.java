package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.detect.EventClassifier;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A user's classifier, as one of a model's. */
public record UserClassifier(List<String> featureNames, EventClassifier classifier)
    implements Classifier {
  private static final List<String> CLASSES = List.of(ClassifierRole.NO, ClassifierRole.YES);

  /** A model in which these take the place of its classifiers for their kinds. */
  public static ModelContents putInto(
      ModelContents model, Map<EventKind, UserClassifier> own, UserFeatures features) {
    Map<String, Classifier> classifiers = new HashMap<>(model.classifiers());
    Map<String, String> settings = new HashMap<>(model.settings());
    own.forEach(
        (kind, user) -> {
          ClassifierRole role = ClassifierRole.confirming(kind);
          List<String> names = user.featureNames.stream().map(features::storedName).toList();
          classifiers.put(role.key(), new UserClassifier(names, user.classifier));
          classifiers.remove(role.screen().key());
          classifiers.remove(ClassifierRole.lasting(kind).key());
          settings.keySet().removeIf(key -> key.startsWith(role.key() + "."));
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
    float vote = classifier.vote(features);
    if (vote < 0 || vote > 1) {
      throw new IllegalStateException("a classifier voted " + vote + "; it must vote from 0 to 1");
    }
    classShares[0] = 1 - vote;
    classShares[1] = vote;
  }
}
