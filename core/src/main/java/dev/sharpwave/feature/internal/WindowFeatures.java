package dev.sharpwave.feature.internal;

import dev.sharpwave.dsp.internal.Bands;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's features over a sliding window of band-passed, analytic rows. Five are running sums
 * across all lanes. The rest cost microseconds, and are computed only for the lane and the features
 * asked for.
 *
 * <p>For one thread at a time. Allocates only when constructed.
 */
public final class WindowFeatures {
  /** The paper's window. */
  public static final double WINDOW_SECONDS = 0.150;

  private static final int MIN_WINDOW_SAMPLES = 4;
  private static final int MAX_WINDOW_SAMPLES = 1 << 20;

  private final int hopSamples;
  private final PaperFeature[] selected;
  private final RowHistory realRows;
  private final RowHistory imaginaryRows;
  private final RunningFeatures running;
  private final Entropy entropy = new Entropy();
  private final SpectrumFeatures spectrum;
  private final PhaseFeatures phase;
  private final MapFeatures map;
  private final boolean needsSpectrum;
  private final boolean needsPhase;
  private final boolean needsMap;
  private final boolean needsSamples;
  private final float[] realWindow;
  private final float[] imaginaryWindow;
  private int untilWindow;
  private boolean atWindow;

  /**
   * Prepares for windows of {@link #WINDOW_SECONDS}.
   *
   * @param hopSamples from the end of one window to the end of the next; 1 or more
   * @param selected what {@link #compute} gives, in this order
   */
  public WindowFeatures(
      double lowHz,
      double highHz,
      double rateHz,
      int hopSamples,
      int lanes,
      List<PaperFeature> selected) {
    Bands.check(lowHz, highHz, rateHz);
    long samples = Math.round(WINDOW_SECONDS * rateHz);
    if (samples < MIN_WINDOW_SAMPLES || samples > MAX_WINDOW_SAMPLES) {
      throw new IllegalArgumentException(
          "a window at %s Hz has %s samples; it needs %s to %s"
              .formatted(rateHz, samples, MIN_WINDOW_SAMPLES, MAX_WINDOW_SAMPLES));
    }
    if (hopSamples < 1 || lanes < 1) {
      throw new IllegalArgumentException(
          "hopSamples and lanes must be at least 1, but are " + hopSamples + " and " + lanes);
    }
    int window = (int) samples;
    this.hopSamples = hopSamples;
    this.selected = selected.toArray(PaperFeature[]::new);
    needsSpectrum =
        selected.contains(PaperFeature.SPECTRUM_MEAN)
            || selected.contains(PaperFeature.SPECTRUM_PEAK_COUNT)
            || selected.contains(PaperFeature.SPECTRUM_PEAK_MEAN);
    needsPhase =
        selected.contains(PaperFeature.HILBERT_PHASE_RADIANS)
            || selected.contains(PaperFeature.HILBERT_FREQUENCY_HZ);
    needsMap =
        selected.contains(PaperFeature.MAP_MEAN)
            || selected.contains(PaperFeature.MAP_PEAK_DENSITY);
    needsSamples =
        needsSpectrum || needsPhase || needsMap || selected.contains(PaperFeature.ENTROPY_BITS);

    realRows = new RowHistory(window + 1, lanes);
    imaginaryRows = new RowHistory(needsPhase ? window : 1, lanes);
    int step = BigInteger.valueOf(window).gcd(BigInteger.valueOf(hopSamples)).intValue();
    running = new RunningFeatures(window, step, lanes, realRows);
    spectrum = new SpectrumFeatures(lowHz, highHz, rateHz, window);
    phase = new PhaseFeatures(rateHz);
    map = new MapFeatures(lowHz, highHz, rateHz, window);
    realWindow = new float[window];
    imaginaryWindow = new float[window];
    untilWindow = window;
  }

  /** Returns the window's length. */
  public int windowSamples() {
    return realWindow.length;
  }

  /**
   * Takes the next row of the analytic signal, and returns whether a window ends with it. If so,
   * its features can be read until the next call.
   */
  public boolean add(float[] real, float[] imaginary) {
    realRows.add(real);
    if (needsPhase) {
      imaginaryRows.add(imaginary);
    }
    running.add(real, imaginary);
    atWindow = --untilWindow == 0;
    if (atWindow) {
      untilWindow = hopSamples;
    }
    return atWindow;
  }

  /**
   * Returns the mean, standard deviation, power, zero-crossing rate or Hilbert amplitude, selected
   * or not. It takes constant time, and so suits a gate.
   */
  public float running(PaperFeature feature, int lane) {
    checkAtWindow();
    return running.value(feature, lane);
  }

  /** Writes one lane's selected features. If its window holds NaN or infinity, all are NaN. */
  public void compute(int lane, float[] out) {
    checkAtWindow();
    if (!Float.isFinite(running.value(PaperFeature.HILBERT_AMPLITUDE, lane))) {
      Arrays.fill(out, 0, selected.length, Float.NaN);
      return;
    }
    if (needsSamples) {
      realRows.copyLane(lane, realWindow);
    }
    if (needsSpectrum) {
      spectrum.analyse(realWindow);
    }
    if (needsPhase) {
      imaginaryRows.copyLane(lane, imaginaryWindow);
      phase.analyse(realWindow, imaginaryWindow);
    }
    if (needsMap) {
      map.analyse(realWindow);
    }
    for (int i = 0; i < selected.length; i++) {
      out[i] = value(selected[i], lane);
    }
  }

  private float value(PaperFeature feature, int lane) {
    return switch (feature) {
      case MEAN, STANDARD_DEVIATION, POWER, ZERO_CROSSING_RATE, HILBERT_AMPLITUDE ->
          running.value(feature, lane);
      case ENTROPY_BITS -> entropy.bits(realWindow);
      case SPECTRUM_MEAN -> spectrum.mean();
      case SPECTRUM_PEAK_COUNT -> (float) spectrum.peakCount();
      case SPECTRUM_PEAK_MEAN -> spectrum.peakMean();
      case HILBERT_PHASE_RADIANS -> phase.meanRadians();
      case HILBERT_FREQUENCY_HZ -> phase.meanHz();
      case MAP_MEAN -> map.mean();
      case MAP_PEAK_DENSITY -> map.peakDensity();
    };
  }

  private void checkAtWindow() {
    if (!atWindow) {
      throw new IllegalStateException("features can be read only after add() has returned true");
    }
  }

  /** Makes the stage as new. */
  public void reset() {
    realRows.reset();
    imaginaryRows.reset();
    running.reset();
    untilWindow = windowSamples();
    atWindow = false;
  }
}
