package dev.sharpwave.train;

import dev.sharpwave.train.internal.validate.Confusion;
import java.util.Locale;

/**
 * How detections of one kind agree with the marks. Immutable.
 *
 * <p>A marked event is found if a detection on its channel overlaps it, give or take 50 ms. Every
 * other detection is false, as is one longer than 0.5 s. Background is counted in 150 ms windows
 * that were searched and touch no marked event. Spans that are marked as bad are left out. If a
 * mark names no channel, all channels count as one, and detections that overlap are one. A rate
 * with nothing to divide by is NaN.
 *
 * <p>For seizures all channels count as one, and a detection must begin during the seizure or at
 * most 10 s before it.
 */
public final class Score {
  /** Events found and missed, and background windows with and without a false detection. */
  private final Confusion matrix;

  private final long falseDetections;
  private final double minutes;
  private final double channelMinutes;

  Score(Confusion matrix, long falseDetections, double minutes, double channelMinutes) {
    this.matrix = matrix;
    this.falseDetections = falseDetections;
    this.minutes = minutes;
    this.channelMinutes = channelMinutes;
  }

  /** The score of both sets of recordings together. */
  public Score plus(Score other) {
    return new Score(
        matrix.plus(other.matrix),
        falseDetections + other.falseDetections,
        minutes + other.minutes,
        channelMinutes + other.channelMinutes);
  }

  /** Marked events that were found. */
  public long truePositives() {
    return matrix.truePositives();
  }

  /** Marked events that were missed. */
  public long falseNegatives() {
    return matrix.falseNegatives();
  }

  /** Detections of no marked event. */
  public long falsePositives() {
    return falseDetections;
  }

  /** Background windows that no false detection touches. */
  public long trueNegatives() {
    return matrix.trueNegatives();
  }

  /** The share of the marked events that were found. */
  public double sensitivity() {
    return matrix.sensitivity();
  }

  /** The share of the background windows that no false detection touches. */
  public double specificity() {
    return matrix.specificity();
  }

  /** The balanced classification rate: the mean of sensitivity and specificity. */
  public double bcr() {
    return matrix.bcr();
  }

  /** Events found, over events found and false detections. */
  public double precision() {
    return events().precision();
  }

  /** The harmonic mean of sensitivity and precision. */
  public double f1() {
    return events().f1();
  }

  /** False detections a searched minute, on all channels together. */
  public double falsePerMinute() {
    return falseDetections / minutes;
  }

  /** False detections a minute on one channel. */
  public double falsePerChannelMinute() {
    return falseDetections / channelMinutes;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "F1 %.3f, sensitivity %.3f, precision %.3f, BCR %.3f, %.2f false a channel-minute",
        f1(),
        sensitivity(),
        precision(),
        bcr(),
        falsePerChannelMinute());
  }

  private Confusion events() {
    return new Confusion(truePositives(), falseNegatives(), falseDetections, trueNegatives());
  }
}
