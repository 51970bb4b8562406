package dev.sharpwave.detect;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * One notice of an event. Each event gives two with the same {@link #id}: a provisional one as it
 * begins, then one that confirms or withdraws it.
 *
 * <p>Immutable, and equal to another notice with the same contents. Times count from the signal's
 * first frame and include gaps. Only Sharpwave implements this interface, which may gain methods.
 */
public interface Event {
  /** Which of an event's notices this is. */
  enum Phase {
    /** An event seems to have begun. Its onset is an estimate and its duration is zero. */
    PROVISIONAL,
    /** The event is over and was real. */
    CONFIRMED,
    /** The provisional notice was mistaken, or the signal was lost in a spike or an HFO. */
    WITHDRAWN
  }

  /** Joins an event's two notices; unique within one run. */
  long id();

  /** Which of the event's notices this is. */
  Phase phase();

  /** What was found. */
  EventKind kind();

  /** The label of the channel, after the montage. */
  String channel();

  /**
   * The labels of all the channels that took part, those that did so first before the others. The
   * first is {@link #channel}. A seizure's closing notice may list more than its first one did.
   */
  default List<String> channels() {
    return List.of(channel());
  }

  /**
   * The channel's position in {@link Detector#channels()}. For a seizure that has outlasted a
   * change of montage, it is that of the first of its {@link #channels} that is still searched, or
   * else 0.
   */
  int channelIndex();

  /** The frame at which the event began, corrected for filter delay. */
  long onsetFrame();

  /** The event's length in frames. */
  long durationFrames();

  /** The newest frame that had been used when the event's first notice went out. */
  long detectedAtFrame();

  /** The newest frame that had been used when this notice went out. */
  long noticeFrame();

  /** The rate that turns this event's frames into seconds. */
  double sampleRateHz();

  /**
   * For a confirmed HFO, those of {@code spike}, {@code ripple} and {@code fast_ripple} that are
   * present, in that order, joined by {@code +}. For periodic discharges, {@code lateralized} or
   * {@code generalized}.
   */
  Optional<String> subtype();

  /** The classifier's vote, from 0 to 1. It ranks events; it is not a calibrated probability. */
  double confidence();

  /** Whether a confirmed event is likely an artifact. It then counts in no rate and no alert. */
  boolean likelyArtifact();

  /**
   * Why it is likely an artifact. On the scalp a spike's reason is {@code heartbeat}, {@code eye},
   * {@code widespread}, {@code no_field} (no other channel shows it) or {@code background} (it is
   * like the sharp waves of people without epilepsy). Inside the skull it is {@code heartbeat}, or
   * {@code widespread} for a jolt of the reference, which most channels show alike. Any other
   * event's is {@code widespread}: most of the searched channels, and at least four, had like
   * activity with it. Later releases may add reasons.
   */
  default Optional<String> artifactReason() {
    return Optional.empty();
  }

  /**
   * The time of a spike's peak, or of the top of an HFO's envelope. This and the other measures are
   * given for confirmed spikes and HFOs, except by {@link Preset#PAPER}. They describe the event's
   * largest wave or oscillation.
   */
  default OptionalDouble peakSeconds() {
    return OptionalDouble.empty();
  }

  /**
   * A spike's height above the level from which it rose, or the greatest envelope of an HFO, which
   * is half its size from peak to peak. It has no sign.
   */
  default OptionalDouble amplitudeUv() {
    return OptionalDouble.empty();
  }

  /** An HFO's frequency at its peak, or the mean rate of periodic discharges. */
  default OptionalDouble frequencyHz() {
    return OptionalDouble.empty();
  }

  /**
   * An HFO's length in cycles, taken as twice the time that it is above half its amplitude, or as
   * the time that it is clear of the noise if that is longer.
   */
  default OptionalDouble cycles() {
    return OptionalDouble.empty();
  }

  /**
   * For a confirmed spike or HFO, a number that it shares with the events of its kind on any
   * channel that peak within 60 ms after the first of them. Unique within one run.
   */
  default OptionalLong discharge() {
    return OptionalLong.empty();
  }

  /**
   * Whether it peaked first in its {@link #discharge}. Among those within 4 ms, the largest leads.
   */
  default boolean leadsDischarge() {
    return false;
  }

  /**
   * False for a seizure or a run of periodic discharges that was still going on when the signal
   * ended or could no longer be searched. Its duration is then only as far as it was seen, and it
   * may not be over.
   */
  default boolean endSeen() {
    return true;
  }

  /** {@link #onsetFrame} in seconds. */
  default double onsetSeconds() {
    return onsetFrame() / sampleRateHz();
  }

  /** {@link #durationFrames} in seconds. */
  default double durationSeconds() {
    return durationFrames() / sampleRateHz();
  }

  /** {@link #detectedAtFrame} in seconds. */
  default double detectedAtSeconds() {
    return detectedAtFrame() / sampleRateHz();
  }
}
