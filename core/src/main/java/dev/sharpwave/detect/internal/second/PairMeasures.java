package dev.sharpwave.detect.internal.second;

import dev.sharpwave.signal.internal.LocalPairs;

/**
 * What one pair of channels showed in the window that ended with the last second. Levels are base-2
 * logarithms of a share of the window's {@link #powerUv2 power}, so no other measure depends on
 * gain.
 */
public final class PairMeasures {
  /** 2.56 s: long enough for five cycles at 2 Hz, and short enough to follow an onset. */
  public static final int WINDOW_SAMPLES = 192;

  /** The bands' edges are bins of a spectrum of this size. */
  public static final int FFT_SIZE = 256;

  /** From 0.9 to 26 Hz, and narrowest where seizures' rhythms lie. */
  private static final int[] EDGES = {3, 6, 9, 12, 15, 19, 23, 27, 31, 36, 41, 48, 58, 72, 89};

  public static final int BANDS = EDGES.length - 1;

  // The measures that follow the bands' levels.
  public static final int LEVEL = BANDS;
  public static final int SLOPE_LEVEL = BANDS + 1;
  public static final int ENTROPY = BANDS + 2;
  public static final int PERIODICITY = BANDS + 3;
  public static final int KURTOSIS = BANDS + 4;
  public static final int SLOPE_KURTOSIS = BANDS + 5;
  public static final int LIKENESS = BANDS + 6;

  /** So many of the measures have a background. */
  public static final int COMPARED = BANDS + 7;

  public static final int PERIOD_OCTAVES = BANDS + 7;
  public static final int PEAK_OCTAVES = BANDS + 8;
  public static final int PEAK_SHARE = BANDS + 9;
  public static final int SKEW = BANDS + 10;
  public static final int SLOPE_SKEW = BANDS + 11;
  public static final int BURSTINESS = BANDS + 12;
  public static final int FAST_BURSTINESS = BANDS + 13;
  public static final int COUNT = BANDS + 14;

  /** So many of the measures are levels, which move with the gain. */
  public static final int LEVELS = BANDS + 2;

  /** A window has 16 parts, of which so many make up about the newest second. */
  public static final int NEW_PARTS = 6;

  /** In hertz: the slow waves, and then bands about as narrow as a fast rhythm. */
  private static final float[] FAST_EDGES_HZ = {3, 12, 18, 21, 25, 29, 34, 40, 46, 54, 62, 72, 84};

  public static final int FAST_BANDS = FAST_EDGES_HZ.length - 1;

  /** The bins of the spectrum that is compared with an earlier one: up to 14 Hz. */
  static final int SHAPE_BINS = 48;

  /** By the indices above. A reader must not change them. */
  public final float[] values = new float[COUNT];

  /** The level of the fast activity in each of the window's newest parts. */
  public final float[] partLevels = new float[NEW_PARTS];

  /** The levels of the last second's slope in the fast bands, if the pair is not on the scalp. */
  public final float[] fastLevels;

  final LocalPairs.Pair pair;

  /** The spectrum's shape in the last two windows, taken in turn. */
  final float[][] shapes = new float[2][SHAPE_BINS];

  int olderShape;
  int soundSeconds;
  boolean sound;
  float powerUv2;
  float imbalance;
  float fastImbalance;

  PairMeasures(LocalPairs.Pair pair) {
    this.pair = pair;
    fastLevels = new float[pair.place() == LocalPairs.Place.SCALP ? 0 : FAST_BANDS];
  }

  /** The first bin of a band, or for the band after the last the end. */
  public static int edge(int band) {
    return EDGES[band];
  }

  /** Whether both channels had a signal, and not the same one. If not, nothing was measured. */
  public boolean isSound() {
    return sound;
  }

  /** The window's mean square. */
  public float powerUv2() {
    return powerUv2;
  }

  /** By how many doublings the first channel had more power than the second, in the last second. */
  public float imbalance() {
    return imbalance;
  }

  /** The same for the fast activity, if the pair is not on the scalp. */
  public float fastImbalance() {
    return fastImbalance;
  }

  /** Where a fast band begins, or for the band after the last the end. */
  public static float fastEdgeHz(int band) {
    return FAST_EDGES_HZ[band];
  }
}
