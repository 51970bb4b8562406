package dev.sharpwave.classify.internal.features;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The whitened scalogram, pooled into cells of 10 ms and three rows.
 *
 * <p>Each row is divided by its background, which is the 35th percentile of it and its neighbours,
 * and is then compressed to ln(1 + (x / 4)^2). Gain and offset therefore do not matter. Mains hum
 * is not removed.
 */
public enum ScalogramFeatures implements SegmentFeatures {
  /** The paper's 80 to 500 Hz. */
  PAPER("scalogram", 0),

  /** With rows from 15 Hz up, since many spikes leave no trace above 80 Hz. */
  WIDE("scalogram-wide", 12);

  /** The scalogram's 300 ms, and the reach of its wavelets to each side. */
  public static final double SEGMENT_SECONDS = WaveletMap.SECONDS + 2 * WaveletMap.MARGIN_SECONDS;

  private static final int CELL_ROWS = 3;
  private static final int CELL_COLUMNS = 5;
  private static final int SLOTS = WaveletMap.COLUMNS / CELL_COLUMNS;
  private static final double SLOW_LOW_HZ = 15;
  private static final double SLOW_HIGH_HZ = 60;
  private static final double SLOW_CYCLES = 2;

  /** In backgrounds. Noise seldom passes it, and so is pressed toward zero. */
  private static final double KNEE = 4;

  private final String label;
  private final int slowRows;

  ScalogramFeatures(String label, int slowRows) {
    this.label = label;
    this.slowRows = slowRows;
  }

  /** Those that a model or a user names, if they are a scalogram's. */
  public static Optional<ScalogramFeatures> labelled(String label) {
    return Stream.of(values()).filter(each -> each.label.equals(label)).findFirst();
  }

  @Override
  public String label() {
    return label;
  }

  /** The rows of {@link #map}. */
  public int rows() {
    return slowRows + HfoScalogram.ROWS;
  }

  @Override
  public List<String> featureNames() {
    return IntStream.range(0, rows() / CELL_ROWS * SLOTS)
        .mapToObj(i -> "band" + i / SLOTS + "_slot" + i % SLOTS)
        .toList();
  }

  /** Before pooling, from the lowest frequency up: near 0 for noise, and logarithmic above it. */
  public float[][] map(float[] microvolts, double rateHz) {
    float[][] fast = HfoScalogram.whitened(HfoScalogram.magnitudes(microvolts, rateHz));
    float[][] slow = slowRows == 0 ? new float[0][] : slowMap(microvolts, rateHz);
    float[][] map = Stream.concat(Stream.of(slow), Stream.of(fast)).toArray(float[][]::new);
    for (float[] row : map) {
      for (int column = 0; column < row.length; column++) {
        double knees = row[column] / KNEE;
        row[column] = (float) StrictMath.log1p(knees * knees);
      }
    }
    return map;
  }

  /** Of the slope, because so short a wavelet does not reject slow waves by itself. */
  private float[][] slowMap(float[] microvolts, double rateHz) {
    float[] slope = new float[microvolts.length];
    for (int i = 1; i < slope.length; i++) {
      slope[i] = microvolts[i] - microvolts[i - 1];
    }
    double[] hz = WaveletMap.frequenciesHz(slowRows, SLOW_LOW_HZ, SLOW_HIGH_HZ);
    return WaveletMap.whitened(WaveletMap.of(slope, rateHz, hz, SLOW_CYCLES), CELL_ROWS);
  }

  @Override
  public float[] of(float[] microvolts, double rateHz) {
    float[][] map = map(microvolts, rateHz);
    float[] cells = new float[map.length / CELL_ROWS * SLOTS];
    for (int row = 0; row < map.length; row++) {
      for (int column = 0; column < WaveletMap.COLUMNS; column++) {
        cells[row / CELL_ROWS * SLOTS + column / CELL_COLUMNS] +=
            map[row][column] / (CELL_ROWS * CELL_COLUMNS);
      }
    }
    return cells;
  }
}
