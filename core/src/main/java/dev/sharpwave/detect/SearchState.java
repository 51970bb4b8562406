package dev.sharpwave.detect;

import java.util.Map;

/**
 * What a search sees at one moment. Immutable. Only Sharpwave implements this interface, which may
 * gain methods.
 */
public interface SearchState {
  /** Whether the signal is being searched, and if not, why. Later releases may add phases. */
  enum Phase {
    /** At least one channel is being searched. */
    SEARCHING,
    /** No sample has arrived yet. */
    WAITING,
    /** Baselines are being learned, or the search is settling after a break. */
    WARMING_UP,
    /** The host has paused the search. */
    PAUSED,
    /** Samples are refused, or searched late. */
    OVERLOADED,
    /** Every channel has a fault or is marked bad. */
    NO_USABLE_CHANNEL,
    /** Seizures are sought, but have not been searched for in about the last 10 s. */
    SEIZURES_NOT_SEARCHED,
    /** The source has stalled or gone. */
    SIGNAL_LOST,
    /** Detection has failed, and will not go on. */
    FAILED
  }

  /** The gravest that holds. */
  Phase phase();

  /** The phase's cause, for a person. */
  String reason();

  /** The kinds that are not searched for even where the signal is, each with the cause. */
  Map<EventKind, String> kindsNotSearched();

  /**
   * The channels that are not searched, by label, each with one of {@code left out}, {@code marked
   * bad}, {@code flat}, {@code invalid}, {@code saturated}, {@code mains} and {@code not ready}.
   * The last stands for a warm-up, a gap, a pause or a long blank.
   */
  Map<String, String> channelsNotSearched();
}
