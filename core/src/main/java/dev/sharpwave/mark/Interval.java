package dev.sharpwave.mark;

import dev.sharpwave.mark.internal.MarkerModel;
import java.util.OptionalDouble;

/** A stretch of a recording, with its likeness to a seizure if it could be judged. Immutable. */
public final class Interval {
  private final double onsetSeconds;
  private final double durationSeconds;
  private final double score;
  private final double levelDb;

  /** The score and the level are NaN for an interval that was not judged. */
  Interval(double onsetSeconds, double endSeconds, double score, double levelDb) {
    this.onsetSeconds = onsetSeconds;
    this.durationSeconds = endSeconds - onsetSeconds;
    this.score = score;
    this.levelDb = levelDb;
  }

  /** When it begins, counted from the recording's first frame. */
  public double onsetSeconds() {
    return onsetSeconds;
  }

  /** How long it lasts. */
  public double durationSeconds() {
    return durationSeconds;
  }

  /**
   * From 0 to 1, and higher the more it is like a seizure; not a calibrated probability. Empty if
   * gaps, or flat or invalid samples, kept it from being judged.
   */
  public OptionalDouble score() {
    return known(score);
  }

  /** Its mean wavelet level above the recording's quiet level. Empty if it was not judged. */
  public OptionalDouble levelDb() {
    return known(levelDb);
  }

  /** Whether it was judged, and scored at least a half. */
  public boolean isMarked() {
    return score >= MarkerModel.THRESHOLD;
  }

  private static OptionalDouble known(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public String toString() {
    return "at %s s for %s s: %s"
        .formatted(onsetSeconds, durationSeconds, Double.isNaN(score) ? "not judged" : score);
  }
}
