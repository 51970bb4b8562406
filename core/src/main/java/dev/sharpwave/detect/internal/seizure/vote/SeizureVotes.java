package dev.sharpwave.detect.internal.seizure.vote;

import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.TileContext;
import java.util.List;
import java.util.function.IntConsumer;

/** One set of features with its classifier: it votes on all channels together, once a second. */
public interface SeizureVotes {
  /** Takes each second's vote. */
  interface Receiver {
    /**
     * Called while no tile runs.
     *
     * @param vote from 0 to 1, or NaN if no channel could be searched
     * @param frame the newest frame that had been used
     */
    void onSecond(float vote, long frame, long analysisSample);
  }

  /** What gathers a tile's part of the features, if the bank has not. */
  default List<Scanner> scanners(TileContext tile) {
    return List.of();
  }

  /** The rule that suits these votes. */
  AlarmRule rule();

  /** Votes on the seconds that those scanners have finished. */
  default void catchUp() {}

  /**
   * Names the channels that take part in the last second's activity, those that began first before
   * the others. Differences of more than {@code withinSeconds} do not count.
   */
  void listInvolved(int withinSeconds, IntConsumer channels);

  /** Before any frame, takes over what an earlier search of the same electrodes has learned. */
  default void continueFrom(SeizureVotes earlier) {}

  /** Says whether a seizure is under way or went out of sight, and so must not be learned. */
  default void holdBackground(boolean hold) {}

  /** The signal was lost in a seizure, at this frame. */
  default void lostInSeizure(long frame) {}
}
