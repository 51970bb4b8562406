package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.List;

/**
 * How many lanes had one kind of activity, in each hop of the last ten seconds. The tiles that one
 * thread runs add to the same counts.
 */
final class ActiveLaneCounts {
  /**
   * A chunk is searched in slices no longer than this, so that nothing that tiles share is lost
   * before use.
   */
  static final double SAFE_SECONDS = 1;

  private static final int HOPS = 1024;

  /** With fewer, neighbouring contacts that see the same discharge would be most channels. */
  private static final int FEWEST_CHANNELS = 4;

  private final int[] active = new int[HOPS];
  private final int[] searched = new int[HOPS];
  private final long[] hops = new long[HOPS];

  /** Adds a tile's counts for the hop that holds an analysis sample, once for each hop. */
  void add(long sample, int activeLanes, int searchedLanes) {
    int slot = slot(sample);
    boolean begun = hops[slot] == sample / AnalysisClock.HOP;
    hops[slot] = sample / AnalysisClock.HOP;
    active[slot] = activeLanes + (begun ? active[slot] : 0);
    searched[slot] = searchedLanes + (begun ? searched[slot] : 0);
  }

  /** Whether, over all threads, most searched channels were active together within a span. */
  static boolean hitMost(List<ActiveLaneCounts> shares, long start, long end) {
    for (long sample = start; sample <= end; sample += AnalysisClock.HOP) {
      int activeLanes = 0;
      int searchedLanes = 0;
      for (int i = 0; i < shares.size(); i++) {
        activeLanes += shares.get(i).active[slot(sample)];
        searchedLanes += shares.get(i).searched[slot(sample)];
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
