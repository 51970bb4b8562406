package dev.sharpwave.classify;

import dev.sharpwave.classify.internal.features.HfoScalogram;
import dev.sharpwave.classify.internal.features.WaveletMap;
import java.util.Arrays;

/**
 * The analytic Morlet scalogram of Sadek et al.: 300 ms by 80 to 500 Hz, on one grid at any rate.
 *
 * <p>Immutable, and so safe for any thread. Making one allocates, and takes about a millisecond.
 * Arrays that are passed stay the caller's, and those that are returned are new.
 */
public final class Scalogram {
  /** The frequencies, evenly spaced in their logarithm. */
  public static final int ROWS = HfoScalogram.ROWS;

  /** The instants, 2 ms apart. */
  public static final int COLUMNS = WaveletMap.COLUMNS;

  /** The width and the height of {@link #image}. */
  public static final int IMAGE_PIXELS = 224;

  private final float[][] magnitudes;

  private Scalogram(float[][] magnitudes) {
    this.magnitudes = magnitudes;
  }

  /**
   * Transforms the middle 300 ms of some samples. The wavelets reach 60 ms further to each side;
   * where the samples do not, they are continued by reflection.
   *
   * @throws IllegalArgumentException if the rate is under 1250 Hz, or the samples are under 300 ms,
   *     flat or not finite
   */
  public static Scalogram of(float[] microvolts, double sampleRateHz) {
    return new Scalogram(HfoScalogram.magnitudes(microvolts, sampleRateHz));
  }

  /** Each row's frequency, from 80 Hz up to 500 Hz. */
  public static double[] frequenciesHz() {
    return HfoScalogram.frequenciesHz();
  }

  /** By row and then column. Unless whitened, a long sine of A microvolts reads A. */
  public float[][] magnitudes() {
    return Arrays.stream(magnitudes).map(float[]::clone).toArray(float[][]::new);
  }

  /**
   * This scalogram in multiples of each frequency's background, which takes out the gain and the
   * slope of the spectrum. The background is found in these 300 ms, so an event must leave over
   * half of them free.
   */
  public Scalogram whitened() {
    return new Scalogram(HfoScalogram.whitened(magnitudes));
  }

  /**
   * The picture that an image network takes: 224 rows of 224 pixels as 0xRRGGBB, with 500 Hz at the
   * top. The colours run from dark blue at zero to dark red at the greatest magnitude.
   */
  public int[] image() {
    float greatest = Float.MIN_NORMAL;
    float[][] byPixelColumn = new float[IMAGE_PIXELS][ROWS];
    for (int x = 0; x < IMAGE_PIXELS; x++) {
      for (int row = 0; row < ROWS; row++) {
        byPixelColumn[x][row] =
            WaveletMap.between(magnitudes[row], x * (COLUMNS - 1.0) / (IMAGE_PIXELS - 1));
        greatest = Math.max(greatest, byPixelColumn[x][row]);
      }
    }
    int[] pixels = new int[IMAGE_PIXELS * IMAGE_PIXELS];
    for (int y = 0; y < IMAGE_PIXELS; y++) {
      double row = (ROWS - 1) * (1 - y / (IMAGE_PIXELS - 1.0));
      for (int x = 0; x < IMAGE_PIXELS; x++) {
        double quarters = 4.0 * WaveletMap.between(byPixelColumn[x], row) / greatest;
        pixels[y * IMAGE_PIXELS + x] =
            (jet(quarters - 3) << 16) | (jet(quarters - 2) << 8) | jet(quarters - 1);
      }
    }
    return pixels;
  }

  private static int jet(double fromPeak) {
    return (int) Math.round(255 * Math.max(0, Math.min(1, 1.5 - Math.abs(fromPeak))));
  }
}
