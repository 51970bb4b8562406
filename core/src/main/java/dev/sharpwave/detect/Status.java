package dev.sharpwave.detect;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says that part of the signal is not being searched, or is being searched again. Immutable, and so
 * safe for any thread. Its times are signal time, as an {@link Event}'s are.
 */
public final class Status {
  /** What happened. Later releases may add kinds. */
  public enum Kind {
    /** The frame rate cannot carry a band, so its events are not searched for. */
    BAND_LEFT_OUT,
    /** A channel is not searched at all. */
    CHANNEL_LEFT_OUT,
    /** A channel holds NaN, infinite or absurdly large samples. */
    CHANNEL_INVALID,
    /** A channel's samples do not change. */
    CHANNEL_FLAT,
    /** A channel keeps hitting the limit of its amplifier. */
    CHANNEL_SATURATED,
    /** Mains hum swamps a channel. */
    CHANNEL_MAINS,
    /** A channel that was invalid, flat, saturated, swamped or marked bad is searched again. */
    CHANNEL_RECOVERED,
    /** Frames are missing, from this status's time and for its duration. */
    GAP,
    /** The source's clock was set forward or back. No signal is missing on that account. */
    CLOCK_JUMP,
    /** The timestamps show another rate than the nominal one, by which times are still counted. */
    RATE_MISMATCH,
    /** The signal ended before a baseline was learned, so nothing was searched. */
    TOO_SHORT,
    /** A pipeline refused samples. */
    SAMPLES_REFUSED,
    /** A pipeline's samples wait too long to be searched. */
    FALLING_BEHIND,
    /** A pipeline that had fallen behind, or refused samples, keeps up again. */
    CAUGHT_UP,
    /** A pipeline cannot connect to its source, and goes on trying. The message says why. */
    SOURCE_AWAITED,
    /** A pipeline has connected to its source. Every channel starts afresh, as sound. */
    SOURCE_CONNECTED,
    /** The source came back with another rate or other channels, which are now searched. */
    SOURCE_CHANGED,
    /** Something about the source had to be assumed, or deserves a look. */
    SOURCE_WARNING,
    /** A pipeline's source stalled, ended or broke. */
    SOURCE_LOST,
    /** Samples arrive again after a loss. */
    SOURCE_RESTORED,
    /** A subscriber is too slow, and has missed notices. */
    SUBSCRIBER_SLOW,
    /** A subscriber threw an exception. */
    SUBSCRIBER_FAILED,
    /** An alert rule names a channel or a kind of event that is not searched. */
    RULE_UNWATCHED,
    /** Detection failed, or a pipeline closed before its backlog was searched. */
    PIPELINE_FAILED,
    /** Artifact removal has calibrated. The message says what it removes, or why nothing. */
    ARTIFACTS_REMOVED,
    /**
     * Holes of up to 0.12 s were filled with a straight line, and the search went on across them.
     * It sums up the invalid samples, and the short gaps that got no {@link #GAP} because they came
     * too often. Its duration is that of those gaps together.
     */
    HOLES_BRIDGED,
    /** Seizures have not been searched for in about the last 10 s, though they were asked for. */
    SEIZURE_SEARCH_STOPPED,
    /** Seizures are searched for again. */
    SEIZURE_SEARCH_RESUMED,

    /** The host has blanked a span, from this status's time and for its duration. */
    BLANKED,
    /** The host has marked a channel as bad, or a contact that it rests on. */
    CHANNEL_MARKED_BAD,
    /** The host has paused the search. */
    PAUSED,
    /** A pause has ended. */
    RESUMED,
    /** The host has marked a channel, or changed the montage, the sensitivity or the model. */
    SETTING_CHANGED,
    /** A pipeline's process was suspended or could not run, or the machine's clock was set. */
    PROCESS_STALLED
  }

  private final Kind kind;
  private final long frame;
  private final long durationFrames;
  private final double sampleRateHz;
  private final @Nullable String channel;
  private final String message;

  private Status(
      Kind kind,
      long frame,
      long durationFrames,
      double sampleRateHz,
      @Nullable String channel,
      String message) {
    this.kind = kind;
    this.frame = frame;
    this.durationFrames = durationFrames;
    this.sampleRateHz = sampleRateHz;
    this.channel = channel;
    this.message = message;
  }

  /** A status of the whole signal, at one frame. */
  public static Status of(Kind kind, long frame, double sampleRateHz, String message) {
    return new Status(kind, frame, 0, sampleRateHz, null, message);
  }

  /** This status, but of one channel. */
  public Status onChannel(String label) {
    return new Status(kind, frame, durationFrames, sampleRateHz, label, message);
  }

  /** This status, but covering so many frames. */
  public Status lasting(long frames) {
    return new Status(kind, frame, frames, sampleRateHz, channel, message);
  }

  /** What happened. */
  public Kind kind() {
    return kind;
  }

  /** The frame at which it was noticed, or at which a gap begins. */
  public long frame() {
    return frame;
  }

  /** The frames of a gap, of bridged holes or of a blank; 0 for other kinds. */
  public long durationFrames() {
    return durationFrames;
  }

  /** {@link #frame} in seconds. */
  public double seconds() {
    return frame / sampleRateHz;
  }

  /** {@link #durationFrames} in seconds. */
  public double durationSeconds() {
    return durationFrames / sampleRateHz;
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
        && frame == that.frame
        && durationFrames == that.durationFrames
        && sampleRateHz == that.sampleRateHz
        && Objects.equals(channel, that.channel)
        && message.equals(that.message);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, frame, durationFrames, sampleRateHz, channel, message);
  }

  @Override
  public String toString() {
    return kind + ": " + message;
  }
}
