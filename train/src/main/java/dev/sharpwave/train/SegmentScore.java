package dev.sharpwave.train;

import dev.sharpwave.train.internal.learn.Votes;
import dev.sharpwave.train.internal.validate.Confusion;
import dev.sharpwave.train.internal.validate.ConfusionMatrix;
import dev.sharpwave.train.internal.validate.Roc;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one learner did on segments that it had not seen. Rates are from 0 to 1, over all folds
 * together, with each class set against the rest; one with nothing to divide by is NaN.
 *
 * <p>Immutable, and so safe for any thread. Arrays that it returns are new. A class that it does
 * not have is an {@link IllegalArgumentException}.
 */
public final class SegmentScore {
  @SuppressWarnings("ArrayRecordComponent")
  record Fold(int[] truth, float[][] shares) {}

  private final String classifier;
  private final List<String> classNames;
  private final int[] truth;
  private final float[][] shares;
  private final ConfusionMatrix tally;
  private final double[] foldErrors;

  SegmentScore(String classifier, List<String> classNames, List<Fold> folds) {
    this.classifier = classifier;
    this.classNames = classNames;
    truth = folds.stream().flatMapToInt(fold -> IntStream.of(fold.truth())).toArray();
    shares = folds.stream().flatMap(fold -> Stream.of(fold.shares())).toArray(float[][]::new);
    tally = tally(new Fold(truth, shares));
    foldErrors = folds.stream().mapToDouble(fold -> 1 - tally(fold).accuracy()).toArray();
  }

  private ConfusionMatrix tally(Fold fold) {
    int[] answers = Stream.of(fold.shares()).mapToInt(Votes::top).toArray();
    return new ConfusionMatrix(fold.truth(), answers, classNames.size());
  }

  /** The learner's name. */
  public String classifier() {
    return classifier;
  }

  /** The classes. */
  public List<String> classNames() {
    return classNames;
  }

  /** How many segments were tested. */
  public int segments() {
    return truth.length;
  }

  /** The share of them that were classified rightly. */
  public double accuracy() {
    return tally.accuracy();
  }

  /** The share of wrong answers in each fold. */
  public double[] foldErrors() {
    return foldErrors.clone();
  }

  /** A cell of the confusion matrix: how many segments of one class were taken for another. */
  public int count(String trueClass, String answer) {
    return tally.count(label(trueClass), label(answer));
  }

  /** The share of a class that was recognised. */
  public double sensitivity(String className) {
    return against(className).sensitivity();
  }

  /** The share of the other classes that was not taken for this one. */
  public double specificity(String className) {
    return against(className).specificity();
  }

  /** The positive predictive value: the share of this answer that was right. */
  public double precision(String className) {
    return against(className).precision();
  }

  /** The share of the other answers that were not of this class. */
  public double negativePredictiveValue(String className) {
    return against(className).negativePredictiveValue();
  }

  /** The harmonic mean of the precision and the sensitivity. */
  public double f1(String className) {
    return against(className).f1();
  }

  /** The ROC curve from (0, 0) to (1, 1), as pairs of a false and a true positive rate. */
  public double[][] roc(String className) {
    return Roc.curve(truth, shares, label(className));
  }

  /** The area under {@link #roc}. */
  public double auc(String className) {
    return Roc.area(roc(className));
  }

  private Confusion against(String className) {
    return tally.against(label(className));
  }

  private int label(String className) {
    int label = classNames.indexOf(className);
    if (label < 0) {
      throw new IllegalArgumentException("'" + className + "' is not one of " + classNames);
    }
    return label;
  }

  /** Lines for a model's card. */
  String describe() {
    var text = new StringBuilder(String.format(Locale.ROOT, "  accuracy %.4f\n", accuracy()));
    for (String name : classNames) {
      text.append(
          String.format(
              Locale.ROOT,
              "  %s: sensitivity %.4f, specificity %.4f, precision %.4f\n",
              name,
              sensitivity(name),
              specificity(name),
              precision(name)));
    }
    return text.toString();
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s: accuracy %.4f", classifier, accuracy());
  }
}
