package dev.sharpwave.clean.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A calibration without its dead channels and bad moments, band-passed and scaled to unit power.
 *
 * <p>The band is 1 to 40 Hz. A channel that is bad for over 5% of the time is left out.
 */
final class PreparedCalibration {
  static final double LEAST_SECONDS = 20;

  /** A sample this many standard deviations from its channel's level is no measurement. */
  private static final double ABSURD_SIGMAS = 10_000;

  private static final double LEAST_GOOD_SHARE = 0.95;
  private static final double LOW_HZ = 1;
  private static final double HIGH_HZ = 40;

  final double rateHz;
  final int rows;
  final double[] levelUv;
  final double[] reachUv;
  final double[] rmsUv;

  private final float[][] traces;
  private final List<ChannelUse> roles;
  private final int[] live;

  /** Takes over {@code traces}, and replaces its rows one by one so as to need no second copy. */
  PreparedCalibration(float[][] traces, int length, double rateHz, List<ChannelUse> roles) {
    this.traces = traces;
    this.rateHz = rateHz;
    this.roles = roles;
    levelUv = new double[traces.length];
    reachUv = new double[traces.length];
    rmsUv = new double[traces.length];
    long[] goodRows = new long[traces.length];
    for (int c = 0; c < traces.length; c++) {
      levelUv[c] = Traces.median(traces[c], length);
      reachUv[c] = ABSURD_SIGMAS * Traces.spread(traces[c], length, levelUv[c]);
      if (roles.get(c) != ChannelUse.OTHER && reachUv[c] > 0) {
        int channel = c;
        goodRows[c] = IntStream.range(0, length).filter(row -> isGood(channel, row)).count();
      }
    }
    double enough = Math.max(1, LEAST_GOOD_SHARE * Arrays.stream(goodRows).max().orElse(0));
    int[] sound = IntStream.range(0, traces.length).filter(c -> goodRows[c] >= enough).toArray();
    int[] kept =
        IntStream.range(0, length)
            .filter(row -> sound.length > 0 && Arrays.stream(sound).allMatch(c -> isGood(c, row)))
            .toArray();
    rows = kept.length;
    for (int c : sound) {
      float[] trace = Traces.band(joined(traces[c], kept), LOW_HZ, HIGH_HZ, rateHz);
      rmsUv[c] = Math.sqrt(Traces.meanProduct(trace, trace));
      for (int row = 0; row < rows; row++) {
        trace[row] = (float) (trace[row] / rmsUv[c]);
      }
      traces[c] = trace;
    }
    live = Arrays.stream(sound).filter(c -> rmsUv[c] > 0).toArray();
  }

  double seconds() {
    return rows / rateHz;
  }

  /** The usable channels of some roles. */
  int[] channels(Predicate<ChannelUse> wanted) {
    return Arrays.stream(live).filter(c -> wanted.test(roles.get(c))).toArray();
  }

  float[] trace(int channel) {
    return traces[channel];
  }

  private boolean isGood(int channel, int row) {
    return Math.abs(traces[channel][row] - levelUv[channel]) <= reachUv[channel];
  }

  /** The kept rows, shifted to meet where rows are missing, since a step would ring. */
  private static float[] joined(float[] trace, int[] kept) {
    float[] out = new float[kept.length];
    double value = 0;
    for (int i = 1; i < kept.length; i++) {
      value += kept[i] == kept[i - 1] + 1 ? (double) trace[kept[i]] - trace[kept[i - 1]] : 0;
      out[i] = (float) value;
    }
    return out;
  }
}
