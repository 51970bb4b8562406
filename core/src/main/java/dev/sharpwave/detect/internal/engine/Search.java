package dev.sharpwave.detect.internal.engine;

import java.util.List;
import java.util.Optional;

/**
 * One detector's work on one signal. Its scanners run within the tiles of channels, on any thread.
 * The other methods run on the caller's thread while no tile does, and may look across channels.
 */
@FunctionalInterface
public interface Search {
  /** New scanners for a tile, in the order in which they are to run. */
  List<Scanner> scanners(TileContext tile);

  /**
   * Before any frame, takes over what it can from a search that has ended, if that is of its kind.
   * That includes the events that it left open in {@link #handOver}.
   */
  default void continueFrom(Search earlier) {}

  /**
   * As {@link #continueFrom}, but takes no event, from a search of so many frames before its own.
   */
  default void primeFrom(Search earlier, long frames) {}

  /** It ends at this frame, but the signal does not, and another search will continue from it. */
  default void handOver(long frame) {
    interrupt(frame, Double.POSITIVE_INFINITY);
  }

  /** Once every tile has its scanners: what judges the discharges, if not the usual rule. */
  default Optional<DischargeReview> review() {
    return Optional.empty();
  }

  /**
   * Whether it saw a run of true discharges at an analysis sample that lies over a slice in the
   * past.
   */
  default boolean sawRunAt(long analysisSample) {
    return false;
  }

  /** Every tile has searched the frames so far. */
  default void afterTiles() {}

  /** The signal has stopped at a frame, so far for some seconds; for good if those are infinite. */
  default void interrupt(long frame, double seconds) {}

  /**
   * At the signal's end: what was never searched for because its warm-up took too long, and why.
   */
  default Optional<String> unfinishedWarmUp() {
    return Optional.empty();
  }
}
