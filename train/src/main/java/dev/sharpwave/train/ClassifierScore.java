package dev.sharpwave.train;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.train.internal.compare.Windows;
import dev.sharpwave.train.internal.validate.ConfusionMatrix;
import dev.sharpwave.train.internal.validate.CrossValidation.Outcome;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * One row of a {@link Comparison}: a classifier's held-out scores on one kind of event. Immutable.
 */
public final class ClassifierScore {
  /** A rate from 0 to 1: its mean over the folds or trials, and its sample standard deviation. */
  public record Rate(double mean, double deviation) {}

  private final String classifier;
  private final EventKind kind;
  private final OptionalDouble snrDb;
  private final int windows;
  private final List<ConfusionMatrix> tallies;
  private final Map<String, Integer> featuresKept = new TreeMap<>();

  ClassifierScore(
      String classifier,
      EventKind kind,
      OptionalDouble snrDb,
      int windows,
      List<Outcome> outcomes,
      int place) {
    this.classifier = classifier;
    this.kind = kind;
    this.snrDb = snrDb;
    this.windows = windows;
    tallies = outcomes.stream().map(outcome -> outcome.tallies().get(place)).toList();
    for (Outcome outcome : outcomes) {
      outcome.features().forEach(name -> featuresKept.merge(name, 1, Integer::sum));
    }
  }

  /** The classifier's name, such as {@code random_forest}. */
  public String classifier() {
    return classifier;
  }

  /** What was told from background. */
  public EventKind kind() {
    return kind;
  }

  /** The signal's power over that of the added noise; empty if none was added. */
  public OptionalDouble snrDb() {
    return snrDb;
  }

  /** How many windows there are in all the folds together. */
  public int windows() {
    return windows;
  }

  /** The share of windows that were classified rightly. */
  public Rate accuracy() {
    return rate(ConfusionMatrix::accuracy);
  }

  /** The same among windows on events. */
  public Rate sensitivity() {
    return rate(tally -> tally.recall(Windows.EVENT));
  }

  /** The same among windows on background. */
  public Rate specificity() {
    return rate(tally -> tally.recall(Windows.BACKGROUND));
  }

  /** The balanced classification rate: the mean of sensitivity and specificity. */
  public Rate bcr() {
    return rate(ConfusionMatrix::bcr);
  }

  /** The features that survived elimination, each with the number of folds or trials it did. */
  public Map<String, Integer> featuresKept() {
    return Collections.unmodifiableMap(featuresKept);
  }

  private Rate rate(ToDoubleFunction<ConfusionMatrix> measure) {
    double[] values = tallies.stream().mapToDouble(measure).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(values).sum() / values.length;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Rate(mean, Math.sqrt(squares / (values.length - 1)));
  }

  @Override
  public String toString() {
    String noise = snrDb.isPresent() ? " at " + snrDb.getAsDouble() + " dB" : "";
    return String.format(
        Locale.ROOT, "%s on %s%s: BCR %.4f", classifier, kind.label(), noise, bcr().mean());
  }
}
