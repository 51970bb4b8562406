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

  /** Of the active lanes' waves, and of their squares. */
  private final double[] sums = new double[HOPS];

  private final double[] squares = new double[HOPS];
  private final long[] hops = new long[HOPS];

  /** Adds a tile's counts for the hop that holds an analysis sample, once for each hop. */
  void add(long sample, int activeLanes, int searchedLanes, double sum, double sumOfSquares) {
    int slot = slot(sample);
    boolean begun = hops[slot] == sample / AnalysisClock.HOP;
    hops[slot] = sample / AnalysisClock.HOP;
    active[slot] = activeLanes + (begun ? active[slot] : 0);
    searched[slot] = searchedLanes + (begun ? searched[slot] : 0);
    sums[slot] = sum + (begun ? sums[slot] : 0);
    squares[slot] = sumOfSquares + (begun ? squares[slot] : 0);
  }

  /**
   * How much of a span's activity was shared by at least a share of the searched channels, over all
   * threads.
   */
  record Shared(double power, double commonPower) {
    boolean isPresent() {
      return power > 0;
    }

    /** It is 1 if all those channels had the same wave at the same size. */
    double sameness() {
      return isPresent() ? commonPower / power : 0;
    }
  }

  static Shared shared(List<ActiveLaneCounts> shares, long start, long end, double leastShare) {
    double power = 0;
    double commonPower = 0;
    for (long sample = Math.max(0, start); sample <= end; sample += AnalysisClock.HOP) {
      int activeLanes = 0;
      int searchedLanes = 0;
      double sum = 0;
      double sumOfSquares = 0;
      for (int i = 0; i < shares.size(); i++) {
        ActiveLaneCounts share = shares.get(i);
        activeLanes += share.active[slot(sample)];
        searchedLanes += share.searched[slot(sample)];
        sum += share.sums[slot(sample)];
        sumOfSquares += share.squares[slot(sample)];
      }
      if (activeLanes >= FEWEST_CHANNELS && activeLanes > leastShare * searchedLanes) {
        power += sumOfSquares + Double.MIN_NORMAL;
        commonPower += sum * sum / activeLanes;
      }
    }
    return new Shared(power, commonPower);
  }

  private static int slot(long sample) {
    return (int) (sample / AnalysisClock.HOP) & (HOPS - 1);
  }
}
