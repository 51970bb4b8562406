package dev.sharpwave.detect.internal.seizure.vote;

import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.Scanner;
import java.util.function.IntConsumer;

/** One set of features with its classifier: it votes on all channels together, once a second. */
public interface SeizureVotes {
  /** Takes each second's vote. */
  interface Receiver {
    /**
     * Called while no block runs.
     *
     * @param vote from 0 to 1, or NaN if no channel could be searched
     * @param frame the newest frame that had been used
     */
    void onSecond(float vote, long frame, long analysisSample);
  }

  /** The scanner that gathers a block's part of the features. */
  Scanner scanner(BlockContext block);

  /** The rule that suits these votes. */
  AlarmRule rule();

  /** Votes on the seconds that the blocks have finished. */
  void catchUp(Receiver receiver);

  /**
   * Names the channels that take part in the last second's activity, those that began first before
   * the others. Differences of more than {@code withinSeconds} do not count.
   */
  void listInvolved(int withinSeconds, IntConsumer channels);

  /** Says whether a seizure is under way or went out of sight, and so must not be learned. */
  default void holdBackground(boolean hold) {}

  /** The signal was lost in a seizure, at this frame. */
  default void lostInSeizure(long frame) {}
}
