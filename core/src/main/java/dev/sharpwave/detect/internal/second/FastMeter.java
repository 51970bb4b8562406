package dev.sharpwave.detect.internal.second;

import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.kernel.internal.Fft;
import dev.sharpwave.kernel.internal.Kernels;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.Arrays;
import java.util.List;

/**
 * Works out the fast levels of the pairs that do not lie on the scalp, a tile of them at a time.
 */
final class FastMeter {
  /** 0.85 s. */
  private static final int SIZE = 256;

  private static final float[] HANN = new float[SIZE];

  static {
    for (int i = 0; i < SIZE; i++) {
      HANN[i] = (float) (0.5 - 0.5 * StrictMath.cos(2 * Math.PI * (i + 0.5) / SIZE));
    }
  }

  private final Kernels kernels;
  private final float[][] windows;
  private final float[][] sums;
  private final float[] power;
  private final float[] ones;
  private final Fft spectra;
  private final float[] plus = new float[SIZE];
  private final float[] minus = new float[SIZE];

  FastMeter(int lanes) {
    int width = Kernels.CHOSEN.rowWidth(lanes);
    kernels = Kernels.forRows(width);
    windows = new float[SIZE][width];
    sums = new float[PairMeasures.FAST_BANDS][width];
    power = new float[width];
    ones = new float[width];
    Arrays.fill(ones, 1);
    spectra = new Fft(SIZE, HANN, width);
  }

  private static int edge(int band) {
    return Math.round(PairMeasures.fastEdgeHz(band) * SIZE / BankDesign.TICK_RATE_HZ);
  }

  /** Measures some pairs in the window that ends before a tick. */
  void measure(FastWaves waves, long end, List<PairMeasures> pairs, int from, int to) {
    boolean any = false;
    for (int i = from; i < to; i++) {
      if (isMeasured(pairs.get(i))) {
        any = true;
        take(waves, end, pairs.get(i), i - from);
      }
    }
    if (!any) {
      return;
    }
    spectra.transform(windows, 0);
    for (int band = 0; band < sums.length; band++) {
      Arrays.fill(sums[band], 0);
      for (int bin = edge(band); bin < edge(band + 1); bin++) {
        kernels.power(spectra.real(bin), spectra.imaginary(bin), ones, power);
        kernels.addProduct(sums[band], power, ones, sums[band]);
      }
    }
    for (int i = from; i < to; i++) {
      for (int band = 0; isMeasured(pairs.get(i)) && band < sums.length; band++) {
        pairs.get(i).fastLevels[band] = FeatureVector.log2(sums[band][i - from]);
      }
    }
  }

  private static boolean isMeasured(PairMeasures pair) {
    return pair.sound && pair.fastLevels.length > 0;
  }

  private void take(FastWaves waves, long end, PairMeasures out, int lane) {
    waves.read(out.pair.plus(), end, plus);
    Arrays.fill(minus, 0);
    if (out.pair.minus() != LocalPairs.NONE) {
      waves.read(out.pair.minus(), end, minus);
      out.fastImbalance =
          FeatureVector.log2(
              Stretches.meanSquare(plus, 0, SIZE - 1) / Stretches.meanSquare(minus, 0, SIZE - 1));
    }
    float scale = 1 / (float) Math.sqrt(out.powerUv2);
    for (int i = 0; i < SIZE; i++) {
      windows[i][lane] = scale * (plus[i] - minus[i]);
    }
  }
}
