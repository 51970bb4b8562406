package dev.sharpwave.detect.internal.frontend;

import static dev.sharpwave.signal.internal.Derivation.LARGEST_UV;

import dev.sharpwave.dsp.internal.MainsNotch;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.kernel.internal.Kernels;
import dev.sharpwave.signal.Mains;
import java.util.Arrays;

/**
 * Turns frames at any rate into the signal's slope at the analysis rate, free of mains hum.
 *
 * <p>Taking the slope first removes any DC offset without a transient, and roughly whitens EEG, so
 * that slow waves a thousand times the size of a fast ripple do not leak into it.
 */
public final class FrontEnd {
  /** Far below any signal; it keeps the filters of a silent lane out of slow denormal numbers. */
  private static final float DITHER_UV = 1e-11f;

  private static final int RESAMPLER_REACH_SAMPLES = 7;
  private static final int HISTORY_SAMPLES = 512;

  private final Resampler resampler;
  private final Rows input;
  private final Rows slope;
  private final MainsNotch[] notches;
  private final SignalChecks checks;
  private final float[] moved;
  private final boolean[] invalid;
  private final boolean[] unknown;
  private final Rows levels;
  private boolean anyUnknown;
  private long frames;
  private int noise = 1;

  public FrontEnd(double rateHz, Mains mains, int lanes) {
    double slowerHz = Math.min(rateHz, AnalysisClock.RATE_HZ);
    resampler =
        new Resampler(
            rateHz,
            AnalysisClock.RATE_HZ,
            slowerHz / 2,
            RESAMPLER_REACH_SAMPLES / slowerHz,
            rateHz / AnalysisClock.RATE_HZ);
    input = new Rows(resampler.depth() + 1, lanes);
    slope = new Rows(HISTORY_SAMPLES, lanes);
    notches =
        switch (mains) {
          case AUTO -> new MainsNotch[] {notch(50, true, lanes), notch(60, true, lanes)};
          case HZ_50 -> new MainsNotch[] {notch(50, false, lanes)};
          case HZ_60 -> new MainsNotch[] {notch(60, false, lanes)};
          case OFF -> new MainsNotch[0];
        };
    checks = new SignalChecks(rateHz, lanes, true);
    levels = new Rows(2, lanes);
    moved = new float[lanes];
    invalid = new boolean[lanes];
    unknown = new boolean[lanes];
    forgetLevels();
  }

  /** The size of the output for a sine of size one, in a signal of this rate. */
  public static double gain(double rateHz, double hz) {
    return 2 * StrictMath.sin(Math.PI * hz / rateHz) * rateHz / AnalysisClock.RATE_HZ;
  }

  /** The output, by analysis sample. */
  public Rows slope() {
    return slope;
  }

  /** Frames taken in so far, padding included. */
  public long frames() {
    return frames;
  }

  /** Takes in one frame, whose first lane is at {@code offset}. */
  public void push(float[] samples, int offset) {
    float[] current = levels.at(frames);
    float[] previous = levels.at(frames - 1);
    System.arraycopy(samples, offset, current, 0, current.length);
    if (anyUnknown
        || Kernels.CHOSEN.firstOutside(current, 0, current.length, LARGEST_UV) < current.length) {
      mend(current, previous);
    }
    checks.push(current);
    Kernels.CHOSEN.difference(current, previous, dither(), input.at(frames++), moved);
  }

  /** Takes in a frame that repeats the last, and will not join the next real one to it. */
  public void pad() {
    Arrays.fill(input.at(frames++), dither());
    checks.interrupt();
    forgetLevels();
  }

  /** Whether the frames so far are enough for another analysis sample. */
  public boolean ready() {
    return resampler.ready(frames - 1);
  }

  /** Stores the next analysis sample and returns its index. */
  public long produce() {
    long sample = resampler.produced();
    float[] row = slope.at(sample);
    resampler.take(input, row);
    for (MainsNotch notch : notches) {
      notch.step(row);
    }
    return sample;
  }

  /** Whether a lane has changed since this was last asked. */
  boolean takeMoved(int lane) {
    boolean result = moved[lane] > 0;
    moved[lane] = 0;
    return result;
  }

  /** Whether a lane has had a bad sample since this was last asked. */
  boolean takeInvalid(int lane) {
    boolean result = invalid[lane];
    invalid[lane] = false;
    return result;
  }

  SignalChecks checks() {
    return checks;
  }

  void relearnHum(int lane) {
    for (MainsNotch notch : notches) {
      notch.restart(lane);
    }
  }

  private void forgetLevels() {
    Arrays.fill(unknown, true);
    anyUnknown = true;
  }

  /** Gives a slope of zero at bad samples, and at the first good one after them. */
  private void mend(float[] current, float[] previous) {
    anyUnknown = false;
    for (int lane = 0; lane < current.length; lane++) {
      if (!(Math.abs(current[lane]) <= LARGEST_UV)) {
        current[lane] = previous[lane];
        invalid[lane] = true;
        unknown[lane] = true;
        anyUnknown = true;
      } else if (unknown[lane]) {
        previous[lane] = current[lane];
        unknown[lane] = false;
      }
    }
  }

  private float dither() {
    noise = noise * 1_664_525 + 1_013_904_223;
    return noise < 0 ? -DITHER_UV : DITHER_UV;
  }

  private static MainsNotch notch(int mainsHz, boolean automatic, int lanes) {
    return new MainsNotch(AnalysisClock.RATE_HZ / mainsHz, automatic, lanes);
  }
}
