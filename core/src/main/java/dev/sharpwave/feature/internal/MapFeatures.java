package dev.sharpwave.feature.internal;

import dev.sharpwave.dsp.internal.Morlet;
import java.util.Arrays;

/** F12 and F13: the level and the peaks of one window's time-frequency map. */
final class MapFeatures {
  private static final int FREQUENCIES = 16;
  private static final double CYCLES = 6;
  private static final float PEAK_SHARE = 0.5f;

  private final Morlet morlet;
  private final float[][] map;
  private float mean;
  private float peakDensity;

  MapFeatures(double lowHz, double highHz, double rateHz, int windowSamples) {
    var hz = new double[FREQUENCIES];
    Arrays.setAll(hz, row -> lowHz * StrictMath.pow(highHz / lowHz, row / (FREQUENCIES - 1.0)));
    // A period of the highest frequency is about one sigma of the shortest wavelet.
    morlet = new Morlet(hz, CYCLES, rateHz, windowSamples, (int) (rateHz / highHz));
    map = new float[morlet.rows()][morlet.columns()];
  }

  void analyse(float[] window) {
    morlet.transform(window, map);
    double sum = 0;
    float highest = 0;
    for (float[] row : map) {
      for (float pixel : row) {
        sum += pixel;
        highest = pixel > highest ? pixel : highest;
      }
    }
    int columns = morlet.columns();
    int peaks = 0;
    for (int row = 1; row < FREQUENCIES - 1; row++) {
      for (int column = 1; column < columns - 1; column++) {
        if (map[row][column] >= PEAK_SHARE * highest && isPeak(row, column)) {
          peaks++;
        }
      }
    }
    mean = (float) (sum / (FREQUENCIES * columns));
    peakDensity = (float) peaks / (FREQUENCIES * columns);
  }

  private boolean isPeak(int row, int column) {
    for (int r = row - 1; r <= row + 1; r++) {
      for (int c = column - 1; c <= column + 1; c++) {
        if (map[r][c] >= map[row][column] && (r != row || c != column)) {
          return false;
        }
      }
    }
    return true;
  }

  float mean() {
    return mean;
  }

  float peakDensity() {
    return peakDensity;
  }
}
