package dev.sharpwave.classify.internal.features;

import static java.lang.StrictMath.log;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The measures that Oliva and Rosa (2020) name. Those that span orders of magnitude are given as
 * logarithms. Every cell must be positive.
 *
 * <p>The paper gives no formulas, so these are Sharpwave's own. A band leaves out its upper edge,
 * and a star marks a natural logarithm.
 *
 * <ul>
 *   <li>Of a band's bins in the power spectrum: mean*, deviation*, peak*, peak_hz, kurtosis*,
 *       skewness, rms*, centroid_hz and Shannon's entropy. The ratio* is to all five bands.
 *       Moment1* and moment2* are the sums weighted by the frequency and by its square. The crest*
 *       is the peak over the RMS, the flatness* is the geometric over the arithmetic mean, and the
 *       variation* is the deviation over the mean.
 *   <li>Of a band's cells in the spectrogram: Shannon's entropy and Renyi's of order 3, each less
 *       ln(cells); centroid_hz; bandwidth_hz, which is the deviation about it; and the energy* of a
 *       mean frame.
 *   <li>Of the bispectrum: its mean*; the entropy of the cells and the square_entropy of their
 *       squares, each over ln(cells); and centre_x* and centre_y*, which are the weighted means of
 *       f1 and f2.
 * </ul>
 */
final class SpectralMeasures {
  static final List<String> OF_POWER =
      List.of(
          "mean",
          "deviation",
          "peak",
          "peak_hz",
          "ratio",
          "centroid_hz",
          "kurtosis",
          "skewness",
          "moment1",
          "moment2",
          "entropy",
          "rms",
          "crest",
          "flatness",
          "variation");
  static final List<String> OF_SPECTROGRAM =
      List.of("entropy", "renyi", "centroid_hz", "energy", "bandwidth_hz");
  static final List<String> OF_BISPECTRUM =
      List.of("mean", "entropy", "square_entropy", "centre_x", "centre_y");

  /** Of the mean. A band that is quite level would otherwise have no skewness or kurtosis. */
  private static final double LEAST_DEVIATION = 1e-9;

  private SpectralMeasures() {}

  /**
   * Of one band, whose bins lie at {@code hz}; {@code allBands} is the sum of every band's bins.
   */
  static double[] ofPower(double[] bins, double[] hz, double allBands) {
    int count = bins.length;
    double total = StatUtils.sum(bins);
    double mean = total / count;
    double deviation =
        Math.max(LEAST_DEVIATION * mean, Math.sqrt(StatUtils.populationVariance(bins, mean)));
    double rms = Math.sqrt(StatUtils.sumSq(bins) / count);
    int peak = 0;
    double moment1 = 0;
    double moment2 = 0;
    double skewness = 0;
    double kurtosis = 0;
    double meanLog = 0;
    for (int i = 0; i < count; i++) {
      peak = bins[i] > bins[peak] ? i : peak;
      moment1 += bins[i] * hz[i];
      moment2 += bins[i] * hz[i] * hz[i];
      double score = (bins[i] - mean) / deviation;
      skewness += score * score * score / count;
      kurtosis += score * score * score * score / count;
      meanLog += log(bins[i]) / count;
    }
    return new double[] {
      log(mean),
      log(deviation),
      log(bins[peak]),
      hz[peak],
      log(total / allBands),
      moment1 / total,
      log(Math.max(1, kurtosis)),
      skewness,
      log(moment1),
      log(moment2),
      entropy(bins),
      log(rms),
      log(bins[peak] / rms),
      meanLog - log(mean),
      log(deviation / mean)
    };
  }

  /** Of the bins from {@code lowHz} up to {@code highHz}, which are 1 Hz apart, in every frame. */
  static double[] ofSpectrogram(double[][] frames, int lowHz, int highHz) {
    int width = highHz - lowHz;
    double[] cells = new double[frames.length * width];
    for (int frame = 0; frame < frames.length; frame++) {
      System.arraycopy(frames[frame], lowHz, cells, frame * width, width);
    }
    double total = StatUtils.sum(cells);
    double cubes = 0;
    double centroid = 0;
    double squares = 0;
    for (int i = 0; i < cells.length; i++) {
      double share = cells[i] / total;
      int hz = lowHz + i % width;
      cubes += share * share * share;
      centroid += share * hz;
      squares += share * hz * hz;
    }
    // Both entropies would otherwise grow with the segment's length.
    double most = log(cells.length);
    return new double[] {
      entropy(cells) - most,
      -log(cubes) / 2 - most,
      centroid,
      log(total / frames.length),
      Math.sqrt(Math.max(0, squares - centroid * centroid))
    };
  }

  /** Of the cells from 1 Hz up. */
  static double[] ofBispectrum(double[][] rows) {
    double[] cells = Stream.of(rows).flatMapToDouble(row -> DoubleStream.of(row).skip(1)).toArray();
    double total = StatUtils.sum(cells);
    double x = 0;
    double y = 0;
    for (int f1 = 1; f1 < rows.length; f1++) {
      for (int f2 = 1; f2 < rows[f1].length; f2++) {
        x += f1 * rows[f1][f2] / total;
        y += f2 * rows[f1][f2] / total;
      }
    }
    double most = log(cells.length);
    return new double[] {
      log(total / cells.length),
      entropy(cells) / most,
      entropy(DoubleStream.of(cells).map(cell -> cell * cell).toArray()) / most,
      log(x),
      log(y)
    };
  }

  /** Shannon's, in nats, of the cells' shares in their sum. */
  private static double entropy(double[] cells) {
    double total = StatUtils.sum(cells);
    double entropy = 0;
    for (double cell : cells) {
      entropy -= cell / total * log(cell / total);
    }
    return entropy;
  }
}
