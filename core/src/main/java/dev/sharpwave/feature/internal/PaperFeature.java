package dev.sharpwave.feature.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * F1 to F13 of Table 2 in Chaibi et al. (2023), in that order.
 *
 * <p>They describe a window of N samples of the band-passed signal x and its analytic signal z. A
 * silent window gives 13 zeros. F4 falls as the rate rises, and F5 to F8, F12 and F13 vary a little
 * with it. Where the paper leaves a choice, it is made as follows.
 *
 * <ul>
 *   <li>F2 has the divisor N. F4 is the share of the N - 1 steps that change sign, where zero is
 *       positive.
 *   <li>F5's symbols are 16 equal slices between the least and the greatest sample, so gain does
 *       not matter.
 *   <li>The spectrum of F6 to F8 is 2 / N times the magnitude of the FFT, untapered and padded with
 *       zeros to a power of two. A peak is a bin in the band that is above both neighbours, and at
 *       least half as high as the band's highest. F8 is 0 if there is none.
 *   <li>F10 is the mean of arg z, each from -pi to pi. F11 is the mean step of the unwrapped phase,
 *       in hertz. The paper's formula does not unwrap, and gives cycles a sample.
 *   <li>The map of F12 and F13 holds the magnitudes of Morlet wavelets of six cycles, cut at three
 *       sigmas, at 16 frequencies that are evenly spaced in their logarithm from edge to edge of
 *       the band. It has a column every (rate / high edge) samples, rounded down. A peak is a pixel
 *       off the border that is above all eight neighbours, and at least half as high as the
 *       highest.
 *   <li>F13 is the number of peaks over the number of pixels, as its name in the paper says. The
 *       paper's formula adds their heights instead.
 * </ul>
 */
public enum PaperFeature {
  MEAN,
  STANDARD_DEVIATION,
  POWER,
  ZERO_CROSSING_RATE,
  ENTROPY_BITS,
  SPECTRUM_MEAN,
  SPECTRUM_PEAK_COUNT,
  SPECTRUM_PEAK_MEAN,
  HILBERT_AMPLITUDE,
  HILBERT_PHASE_RADIANS,
  HILBERT_FREQUENCY_HZ,
  MAP_MEAN,
  MAP_PEAK_DENSITY;

  /** All thirteen. */
  public static final List<PaperFeature> ALL = List.of(values());

  /** Returns the name that a model file knows this feature by. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the feature with this {@link #label}. */
  public static PaperFeature labelled(String label) {
    for (PaperFeature feature : values()) {
      if (feature.label().equals(label)) {
        return feature;
      }
    }
    throw new IllegalArgumentException(
        "no feature is named '%s'; there are %s"
            .formatted(label, Arrays.stream(values()).map(PaperFeature::label).toList()));
  }
}
