package dev.sharpwave.mark.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The wavelet amplitudes of each second, averaged over channels, perhaps followed by its {@link
 * RhythmColumns}. Rows are shared, never changed.
 */
public final class Spectrogram {
  /** Low enough to lie in the background even if more than half of a clip is seizure. */
  private static final double FLOOR_QUANTILE = 0.2;

  private final List<float @Nullable []> rowsUv;

  /** Takes a row for each second, or null where the signal was unusable. */
  public Spectrogram(List<float @Nullable []> rowsUv) {
    this.rowsUv = new ArrayList<>(rowsUv);
  }

  public int seconds() {
    return rowsUv.size();
  }

  public float @Nullable [] rowUv(int second) {
    return rowsUv.get(second);
  }

  /** Each frequency's quiet level, which stands in for the gain and the montage. */
  double[] floorUv() {
    double[] floor = new double[WaveletBank.FREQUENCIES];
    float[] column = new float[seconds()];
    for (int f = 0; f < floor.length; f++) {
      int count = 0;
      for (float[] row : rowsUv) {
        if (row != null) {
          column[count++] = row[f];
        }
      }
      Arrays.sort(column, 0, count);
      floor[f] = count == 0 ? Double.NaN : column[(int) (FLOOR_QUANTILE * count)];
    }
    return floor;
  }
}
