package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.List;

/** How many of a block's lanes had one kind of activity, in each hop of the last ten seconds. */
final class ActiveLaneCounts {
  /** A chunk is searched in slices no longer than this, so that no count is lost before use. */
  static final double SAFE_SECONDS = 2;

  private static final int HOPS = 1024;

  /** With fewer, neighbouring contacts that see the same discharge would be most channels. */
  private static final int FEWEST_CHANNELS = 4;

  private final int[] active = new int[HOPS];
  private final int[] searched = new int[HOPS];

  /** Records the counts for the hop that holds an analysis sample. */
  void record(long sample, int activeLanes, int searchedLanes) {
    active[slot(sample)] = activeLanes;
    searched[slot(sample)] = searchedLanes;
  }

  /** Whether, over all blocks, most searched channels were active together within a span. */
  static boolean hitMost(List<ActiveLaneCounts> blocks, long start, long end) {
    for (long sample = start; sample <= end; sample += AnalysisClock.HOP) {
      int activeLanes = 0;
      int searchedLanes = 0;
      for (int i = 0; i < blocks.size(); i++) {
        activeLanes += blocks.get(i).active[slot(sample)];
        searchedLanes += blocks.get(i).searched[slot(sample)];
      }
      if (activeLanes >= FEWEST_CHANNELS && 2 * activeLanes > searchedLanes) {
        return true;
      }
    }
    return false;
  }

  private static int slot(long sample) {
    return (int) (sample / AnalysisClock.HOP) & (HOPS - 1);
  }
}
