package dev.sharpwave.classify.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The 105 features of Oliva and Rosa (2020). */
public enum MultitaperFeatures implements SegmentFeatures {
  /** With the paper's gamma band, 30 to 60 Hz. */
  PAPER("multitaper", 60),

  /** With gamma only up to 40 Hz, for segments whose rate cannot hold the rest. */
  NARROW("multitaper-40", 40);

  private static final List<String> BANDS = List.of("delta", "theta", "alpha", "beta", "gamma");
  private static final List<Integer> LOW_HZ = List.of(1, 4, 8, 12, 30);
  private static final List<String> NAMES =
      Stream.of(
              byBand("power", SpectralMeasures.OF_POWER),
              byBand("spectrogram", SpectralMeasures.OF_SPECTROGRAM),
              SpectralMeasures.OF_BISPECTRUM.stream().map(measure -> "bispectrum_" + measure))
          .flatMap(names -> names)
          .toList();

  private final String label;
  private final int topHz;

  MultitaperFeatures(String label, int topHz) {
    this.label = label;
    this.topHz = topHz;
  }

  /** The widest that this rate allows. */
  public static MultitaperFeatures forRate(double rateHz) {
    return rateHz >= 2 * PAPER.topHz ? PAPER : NARROW;
  }

  private static Stream<String> byBand(String source, List<String> measures) {
    return BANDS.stream()
        .flatMap(band -> measures.stream().map(measure -> source + "_" + band + "_" + measure));
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public List<String> featureNames() {
    return NAMES;
  }

  /** What the features are measured on. */
  public TaperedSpectra spectra(float[] microvolts, double rateHz) {
    return new TaperedSpectra(microvolts, rateHz, topHz);
  }

  @Override
  public float[] of(float[] microvolts, double rateHz) {
    return of(spectra(microvolts, rateHz));
  }

  /** Of what {@link #spectra} gave. */
  public float[] of(TaperedSpectra spectra) {
    List<double[]> groups = new ArrayList<>();
    double[] power = spectra.power();
    double allBands = DoubleStream.of(power).skip(bin(LOW_HZ.get(0))).sum();
    for (int band = 0; band < BANDS.size(); band++) {
      int from = bin(LOW_HZ.get(band));
      int to = bin(highHz(band));
      double[] hz =
          IntStream.range(from, to).mapToDouble(i -> i * TaperedSpectra.POWER_STEP_HZ).toArray();
      groups.add(SpectralMeasures.ofPower(Arrays.copyOfRange(power, from, to), hz, allBands));
    }
    for (int band = 0; band < BANDS.size(); band++) {
      groups.add(
          SpectralMeasures.ofSpectrogram(spectra.spectrogram(), LOW_HZ.get(band), highHz(band)));
    }
    groups.add(SpectralMeasures.ofBispectrum(spectra.bispectrum()));
    float[] features = new float[NAMES.size()];
    int at = 0;
    for (double[] group : groups) {
      for (double value : group) {
        features[at++] = (float) value;
      }
    }
    return features;
  }

  private int highHz(int band) {
    return band + 1 < BANDS.size() ? LOW_HZ.get(band + 1) : topHz;
  }

  private static int bin(int hz) {
    return (int) (hz / TaperedSpectra.POWER_STEP_HZ);
  }
}
