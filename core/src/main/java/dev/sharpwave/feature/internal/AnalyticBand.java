package dev.sharpwave.feature.internal;

import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Bands;
import dev.sharpwave.dsp.internal.Hilbert;
import dev.sharpwave.dsp.internal.Rows;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One band of a signal through the band-pass and the Hilbert transform, and its windows of 150 ms.
 * Instants count the rows of the signal that it reads, and are not corrected for any delay.
 *
 * <p>For one thread at a time. Allocates only before the first row.
 */
public final class AnalyticBand {
  /** The length of a window. */
  public static final double WINDOW_SECONDS = 0.150;

  /** That of the paper, and of a host's windows. */
  private static final int FULL_ORDER = 4;

  /** Their Hilbert filter reaches this many cycles of the band's lower edge each way. */
  private static final double FULL_REACH_CYCLES = 0.9;

  private final double lowHz;
  private final double highHz;
  private final double rateHz;
  private final BandPass bandPass;
  private final Hilbert hilbert;
  private final Rows real;
  private final float[] spare;
  private @Nullable Rows imaginary;

  /**
   * A band whose filters may be shorter than the paper's, to answer sooner.
   *
   * @param integrates whether the rows are a signal's slope, and the signal itself is wanted
   */
  public AnalyticBand(
      Rows in,
      boolean integrates,
      double rateHz,
      double lowHz,
      double highHz,
      int order,
      int reach) {
    this.lowHz = lowHz;
    this.highHz = highHz;
    this.rateHz = rateHz;
    bandPass = new BandPass(lowHz, highHz, order, rateHz, in, integrates);
    hilbert = new Hilbert(lowHz, highHz, rateHz, reach);
    real = bandPass.output().keep(2 * reach);
    spare = real.rowOf(0);
  }

  /** The band as the paper filters it, of the signal whose slope these rows are. */
  public static AnalyticBand ofSlope(Rows slope, double rateHz, double lowHz, double highHz) {
    Bands.check(lowHz, highHz, rateHz);
    // Near half the rate, the filter must be as long as it must near zero.
    double reach = FULL_REACH_CYCLES * rateHz / Math.min(lowHz, rateHz / 2 - highHz);
    int rows = (int) Math.min(Hilbert.MAX_HALF_LENGTH, Math.ceil(reach));
    return new AnalyticBand(slope, true, rateHz, lowHz, highHz, FULL_ORDER, rows);
  }

  /** Before the first row, asks for the windows that end up to so many rows before a run. */
  public void keepWindows(int pastRows) {
    if (imaginary == null) {
      imaginary = new Rows(real.longestRun(), real.width());
    }
    imaginary.keep(pastRows + windowRows());
    real.keep(pastRows + windowRows() + reach());
  }

  /** Filters the rows that have come. */
  public void advance() {
    bandPass.advance();
    while (imaginary != null && imaginary.end() < real.end() - reach()) {
      hilbert.transform(real, imaginary.end(), imaginary.next());
    }
  }

  public double lowHz() {
    return lowHz;
  }

  public double highHz() {
    return highHz;
  }

  public double rateHz() {
    return rateHz;
  }

  public int windowRows() {
    return (int) Math.round(WINDOW_SECONDS * rateHz);
  }

  /** By how many rows the newest instant that can be read lies before the newest row. */
  public int reach() {
    return hilbert.halfLength();
  }

  /** By how many rows an oscillation's envelope comes out of the band-pass late. */
  public double groupDelayRows(double hz) {
    return bandPass.groupDelaySamples(hz);
  }

  /** The same in whole rows, at the band's centre. */
  public int groupDelayRows() {
    return (int) Math.round(groupDelayRows(Math.sqrt(lowHz * highHz)));
  }

  public Rows real() {
    return real;
  }

  /** The imaginary part at a recent instant, until the next call. */
  public float[] imaginaryAt(long instant) {
    if (imaginary != null) {
      return imaginary.at(instant);
    }
    hilbert.transform(real, instant, spare);
    return spare;
  }

  /** The imaginary part at every instant, which is kept only for windows. */
  Rows imaginary() {
    return Objects.requireNonNull(imaginary, "no windows were asked for");
  }
}
