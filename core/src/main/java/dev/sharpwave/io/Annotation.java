package dev.sharpwave.io;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A note that a recording carries, such as "lights off". Immutable. */
public final class Annotation {
  private final double onsetSeconds;
  private final double durationSeconds;
  private final String text;

  private Annotation(double onsetSeconds, double durationSeconds, String text) {
    // Adding zero turns -0.0 into 0.0, so that equal annotations have equal hash codes.
    this.onsetSeconds = onsetSeconds + 0.0;
    this.durationSeconds = durationSeconds + 0.0;
    this.text = Objects.requireNonNull(text, "text");
  }

  /**
   * Describes a note.
   *
   * @throws IllegalArgumentException if a time is not finite or the duration is negative
   */
  public static Annotation of(double onsetSeconds, double durationSeconds, String text) {
    Times.check(onsetSeconds, durationSeconds);
    return new Annotation(onsetSeconds, durationSeconds, text);
  }

  /** When it begins, counted from the recording's first frame. */
  public double onsetSeconds() {
    return onsetSeconds;
  }

  /** How long it lasts; zero for an instant. */
  public double durationSeconds() {
    return durationSeconds;
  }

  /** What it says. */
  public String text() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Annotation that
        && onsetSeconds == that.onsetSeconds
        && durationSeconds == that.durationSeconds
        && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return Objects.hash(onsetSeconds, durationSeconds, text);
  }

  @Override
  public String toString() {
    return text + " at " + onsetSeconds + " s for " + durationSeconds + " s";
  }
}
