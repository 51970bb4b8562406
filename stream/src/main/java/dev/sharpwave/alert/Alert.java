package dev.sharpwave.alert;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * One notice of something that a person should look at. An alert stays raised until it is
 * acknowledged, even if its cause has gone; each change is a new notice with the same {@link #id}.
 *
 * <p>Immutable, and so safe for any thread. Only Sharpwave implements this interface, which may
 * gain methods.
 */
public interface Alert {
  /** What an alert is about. Later releases may add causes. */
  enum Cause {
    /** A seizure seems to have begun. */
    SEIZURE,
    /** Spikes come faster than a rule allows. */
    SPIKE_RATE,
    /** HFOs come faster than a rule allows. */
    HFO_RATE,
    /**
     * The signal is not being searched: the source is gone, every channel is bad, detection failed,
     * or seizures were asked for and cannot be searched for.
     */
    SIGNAL_LOST,
    /** Samples are refused, or searched late. */
    OVERLOAD,
    /** The journal, the recording or a clip cannot be written. */
    STORAGE,
    /** A seizure has not been seen to end for longer than a rule allows. */
    LONG_SEIZURE,
    /** Seizures fill more of the recent time than a rule allows. */
    SEIZURE_BURDEN,
    /** Periodic discharges have begun. */
    PERIODIC
  }

  /** How urgent an alert is, from the least to the most. */
  enum Priority {
    /** Look at it when convenient. */
    LOW,
    /** Look at it soon. */
    MEDIUM,
    /** Look at it now. */
    HIGH
  }

  /** What has just happened to an alert. */
  enum Phase {
    /** The cause has appeared, or appeared again before anybody acknowledged it. */
    RAISED,
    /** The cause has gone. The alert is still raised. */
    CLEARED,
    /** Somebody has seen it, and it is raised no more. */
    ACKNOWLEDGED
  }

  /** What is known of an alert's cause. */
  enum Course {
    /** It is there now. */
    UNDER_WAY,
    /** It was seen to go. */
    OVER,
    /** The signal was lost or the run ended while it was there, so it may still be. */
    END_NOT_SEEN
  }

  /** Joins an alert's notices; unique across runs and machines. */
  String id();

  /** Which of the alert's notices this is. */
  Phase phase();

  /** What it is about. */
  Cause cause();

  /** The priority of its rule. */
  Priority priority();

  /** The name of its rule. */
  String rule();

  /** The channel's label, if one channel caused it or led. */
  Optional<String> channel();

  /**
   * A sentence for a person, which starts with the bed and the time of day. It may quote labels and
   * names, and its wording may change.
   */
  String message();

  /** How often it has been raised without being acknowledged; at least 1. */
  int occurrences();

  /** The time of day at which it was last raised. */
  Instant raisedAt();

  /**
   * The signal time at which its cause last began, such as a seizure's onset. For a seizure that
   * has outlasted a restart it lies in this run, while {@link #onsetTime} may lie before it.
   */
  double onsetSeconds();

  /** Whether it was read from the journal of an earlier run, in whose signal time its onset is. */
  boolean fromEarlierRun();

  /** The bed's name, if the pipeline was given one. */
  default Optional<String> bed() {
    return Optional.empty();
  }

  /** {@link #onsetSeconds} as a time of day, in the time zone of the machine that raised it. */
  default OffsetDateTime onsetTime() {
    return raisedAt().atOffset(ZoneOffset.UTC);
  }

  /**
   * Whether its cause is still there. It outlasts a restart. Going out of sight gives a line in the
   * journal but no notice, so ask {@code Pipeline.alerts} for the latest.
   */
  default Course course() {
    return phase() == Phase.CLEARED ? Course.OVER : Course.UNDER_WAY;
  }
}
