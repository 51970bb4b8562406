package dev.sharpwave.io;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One row of a table of reference events. Immutable. */
public final class Mark {
  private final double onsetSeconds;
  private final double durationSeconds;
  private final String trialType;
  private final String channel;
  private final @Nullable String subtype;

  private Mark(
      double onsetSeconds,
      double durationSeconds,
      String trialType,
      String channel,
      @Nullable String subtype) {
    // Adding zero turns -0.0 into 0.0, so that equal marks have equal hash codes.
    this.onsetSeconds = onsetSeconds + 0.0;
    this.durationSeconds = durationSeconds + 0.0;
    this.trialType = Objects.requireNonNull(trialType, "trialType");
    this.channel = Objects.requireNonNull(channel, "channel");
    this.subtype = subtype == null || subtype.isEmpty() ? null : subtype;
  }

  /**
   * Describes an event. Its channel is empty if it belongs to none in particular.
   *
   * @throws IllegalArgumentException if a time is not finite or the duration is negative
   */
  public static Mark of(
      double onsetSeconds,
      double durationSeconds,
      String trialType,
      String channel,
      @Nullable String subtype) {
    Times.check(onsetSeconds, durationSeconds);
    return new Mark(onsetSeconds, durationSeconds, trialType, channel, subtype);
  }

  /** When the event began, counted from the recording's first frame. */
  public double onsetSeconds() {
    return onsetSeconds;
  }

  /** How long the event lasted. */
  public double durationSeconds() {
    return durationSeconds;
  }

  /** What it was: {@code spike}, {@code hfo}, {@code seizure} or any other word. */
  public String trialType() {
    return trialType;
  }

  /** The channel's label; empty if the event belongs to no channel in particular. */
  public String channel() {
    return channel;
  }

  /** A finer kind, such as {@code spike+ripple}. */
  public Optional<String> subtype() {
    return Optional.ofNullable(subtype);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Mark that
        && onsetSeconds == that.onsetSeconds
        && durationSeconds == that.durationSeconds
        && trialType.equals(that.trialType)
        && channel.equals(that.channel)
        && Objects.equals(subtype, that.subtype);
  }

  @Override
  public int hashCode() {
    return Objects.hash(onsetSeconds, durationSeconds, trialType, channel, subtype);
  }

  @Override
  public String toString() {
    return trialType
        + (subtype == null ? "" : " (" + subtype + ")")
        + (channel.isEmpty() ? "" : " on " + channel)
        + (" at " + onsetSeconds + " s for " + durationSeconds + " s");
  }
}
