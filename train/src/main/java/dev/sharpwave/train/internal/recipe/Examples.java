package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.train.internal.learn.Learner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Labelled feature vectors for one classifier, each in a fold for cross-validation. */
public final class Examples {
  /** One candidate. Nothing may change its features. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Example(float[] features, boolean event, int fold) {}

  private final List<String> featureNames;
  private final List<Example> examples = new ArrayList<>();

  Examples(List<String> featureNames) {
    this.featureNames = featureNames;
  }

  void add(float[] features, boolean event, int fold) {
    examples.add(new Example(Arrays.copyOf(features, featureNames.size()), event, fold));
  }

  /** Adds another set's examples, and returns this one. */
  public Examples addAll(Examples other) {
    examples.addAll(other.examples);
    return this;
  }

  /** Those outside one fold. */
  public Examples without(int fold) {
    return where(example -> example.fold() != fold);
  }

  public Examples where(Predicate<Example> kept) {
    Examples some = new Examples(featureNames);
    examples.stream().filter(kept).forEach(some.examples::add);
    return some;
  }

  /** At most so many, evenly spaced. */
  public Examples evenly(int most) {
    Examples some = new Examples(featureNames);
    int count = Math.min(most, examples.size());
    for (long i = 0; i < count; i++) {
      some.examples.add(examples.get((int) ((2 * i + 1) * examples.size() / (2L * count))));
    }
    return some;
  }

  public Examples oneIn(int count) {
    return evenly((examples.size() + count / 2) / count);
  }

  /** The same with only some of the features. */
  Examples only(List<String> names) {
    int[] sources = names.stream().mapToInt(featureNames::indexOf).toArray();
    Examples narrow = new Examples(names);
    for (Example example : examples) {
      float[] kept = new float[sources.length];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = example.features()[sources[i]];
      }
      narrow.examples.add(new Example(kept, example.event(), example.fold()));
    }
    return narrow;
  }

  public List<Example> list() {
    return Collections.unmodifiableList(examples);
  }

  public List<String> featureNames() {
    return featureNames;
  }

  public int eventCount() {
    return (int) examples.stream().filter(Example::event).count();
  }

  public int backgroundCount() {
    return examples.size() - eventCount();
  }

  /** A classifier of events against background. */
  Classifier fit(Learner learner) {
    return learner.fit(
        featureNames,
        List.of(ClassifierRole.NO, ClassifierRole.YES),
        examples.stream().map(Example::features).toArray(float[][]::new),
        examples.stream().mapToInt(example -> example.event() ? 1 : 0).toArray());
  }

  /** A line for a model's card. */
  @Override
  public String toString() {
    return "%s event and %s background examples of %s features"
        .formatted(eventCount(), backgroundCount(), featureNames.size());
  }
}
