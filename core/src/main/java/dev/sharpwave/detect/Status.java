package dev.sharpwave.detect;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says that part of the signal is not being searched, or is being searched again. Immutable. */
public final class Status {
  /** What happened. Later releases may add kinds. */
  public enum Kind {
    /** The sample rate cannot carry a band, so its events are not searched for. */
    BAND_LEFT_OUT,
    /** A channel is not searched at all. */
    CHANNEL_LEFT_OUT,
    /** A channel holds NaN, infinite or absurdly large samples. */
    CHANNEL_INVALID,
    /** A channel's samples do not change. */
    CHANNEL_FLAT,
    /** A channel that was invalid or flat is searched again. */
    CHANNEL_RECOVERED,
    /** Frames are missing from the signal. */
    GAP,
    /** The signal ended before a baseline was learned, so nothing was searched. */
    TOO_SHORT,
    /** A pipeline refused samples. */
    SAMPLES_REFUSED,
    /** A pipeline's source ended or broke. */
    SOURCE_LOST,
    /** A subscriber is too slow, and has missed notices. */
    SUBSCRIBER_SLOW,
    /** A subscriber threw an exception. */
    SUBSCRIBER_FAILED,
    /** Detection failed, or a pipeline closed before its backlog was searched. */
    PIPELINE_FAILED,
    /** Artifact removal has calibrated. The message says what it removes, or why nothing. */
    ARTIFACTS_REMOVED
  }

  private final Kind kind;
  private final long sample;
  private final @Nullable String channel;
  private final String message;

  private Status(Kind kind, long sample, @Nullable String channel, String message) {
    this.kind = kind;
    this.sample = sample;
    this.channel = channel;
    this.message = message;
  }

  /** A status of the whole signal. */
  public static Status of(Kind kind, long sample, String message) {
    return new Status(kind, sample, null, message);
  }

  /** A status of one channel. */
  public static Status ofChannel(Kind kind, long sample, String channel, String message) {
    return new Status(kind, sample, channel, message);
  }

  /** What happened. */
  public Kind kind() {
    return kind;
  }

  /** The frame at which it was noticed. */
  public long sample() {
    return sample;
  }

  /** The channel's label, unless the status concerns the whole signal. */
  public Optional<String> channel() {
    return Optional.ofNullable(channel);
  }

  /** A sentence for a person, which names the channel if there is one. Its wording may change. */
  public String message() {
    return message;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Status that
        && kind == that.kind
        && sample == that.sample
        && Objects.equals(channel, that.channel)
        && message.equals(that.message);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, sample, channel, message);
  }

  @Override
  public String toString() {
    return kind + ": " + message;
  }
}
