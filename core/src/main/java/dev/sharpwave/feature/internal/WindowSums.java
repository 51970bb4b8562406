package dev.sharpwave.feature.internal;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.kernel.internal.Kernels;
import org.apache.commons.math3.util.FastMath;

/** The features of a band's window that are sums along it. For one thread at a time. */
public final class WindowSums {
  private static final int ALL_LANES = -1;

  private final AnalyticBand band;
  private final float[][] sums;
  private int rows;

  /** Asks the band for the windows that end up to so many rows before a run. */
  public WindowSums(AnalyticBand band, int pastRows) {
    this.band = band;
    band.keepWindows(pastRows);
    sums = new float[Kernels.STEPS + 1][band.real().width()];
  }

  /** Measures every lane in the window that ends before an instant. */
  public void measure(long end) {
    measure(ALL_LANES, end);
  }

  /** Measures one lane there. */
  public void measure(int lane, long end) {
    measure(lane, end, band.windowRows());
  }

  /** Measures every lane in a part of a window, whose sums a caller adds up itself. */
  public float[][] measurePart(long end, int partRows) {
    measure(ALL_LANES, end, partRows);
    return sums;
  }

  private void measure(int lane, long end, int count) {
    rows = count;
    Rows re = band.real();
    Rows im = band.imaginary();
    long first = end - count;
    re.kernels()
        .sumWindow(re.ring(), re.index(first), im.ring(), im.index(first), count, lane, sums);
  }

  public float rms(int lane) {
    return (float) Math.sqrt(sums[Kernels.SQUARES][lane] / rows);
  }

  public float envelopeMean(int lane) {
    return sums[Kernels.ENVELOPES][lane] / rows;
  }

  public float envelopeMax(int lane) {
    return sums[Kernels.GREATEST_ENVELOPE][lane];
  }

  /** The instantaneous frequency, as a mean in which each instant weighs as its power does. */
  public float frequencyHz(int lane) {
    double turn = FastMath.atan2(sums[Kernels.TURNS_ACROSS][lane], sums[Kernels.TURNS_ALONG][lane]);
    return (float) (Math.abs(turn) * band.rateHz() / (2 * Math.PI));
  }

  public float lineLength(int lane) {
    return sums[Kernels.STEPS][lane];
  }
}
