package dev.sharpwave.clean.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The peaks of a band-passed trace, on the side to which it leans. */
final class Peaks {
  /** Lower peaks than this share of the tall ones are the filter's ringing. */
  private static final double LEAST_SHARE_OF_TALL = 0.25;

  private final int[] rows;
  private final int reach;
  private final double rateHz;

  /** Finds the rows that top all within {@code reachSeconds}, and stand out by {@code sigmas}. */
  Peaks(float[] trace, double rateHz, double sigmas, double reachSeconds) {
    this.rateHz = rateHz;
    reach = (int) Math.round(reachSeconds * rateHz);
    double skew = 0;
    for (float value : trace) {
      skew += (double) value * value * value;
    }
    double sign = skew < 0 ? -1 : 1;
    double floor = sigmas * Traces.spread(trace, trace.length, 0);
    int[] all =
        IntStream.range(reach, trace.length - reach)
            .filter(row -> sign * trace[row] > floor && isTop(trace, row, sign, reach))
            .toArray();
    double[] heights = Arrays.stream(all).mapToDouble(row -> sign * trace[row]).sorted().toArray();
    double tall = all.length == 0 ? 0 : heights[(all.length - 1) * 9 / 10];
    rows =
        Arrays.stream(all).filter(row -> sign * trace[row] > LEAST_SHARE_OF_TALL * tall).toArray();
  }

  int count() {
    return rows.length;
  }

  /** The times from each peak to the next, shortest first. */
  double[] intervalsSeconds() {
    return IntStream.range(1, rows.length)
        .mapToDouble(i -> (rows[i] - rows[i - 1]) / rateHz)
        .sorted()
        .toArray();
  }

  /** The sum of the products of two traces, over the rows near the peaks. */
  double product(float[] a, float[] b) {
    double sum = 0;
    for (int peak : rows) {
      for (int row = peak - reach; row <= peak + reach; row++) {
        sum += (double) a[row] * b[row];
      }
    }
    return sum;
  }

  /** The share of a trace's whole energy that repeats, alike, at every peak. */
  double lockedShare(float[] trace) {
    double energy = 0;
    for (int lag = -reach; lag <= reach; lag++) {
      double sum = 0;
      for (int peak : rows) {
        sum += trace[peak + lag];
      }
      energy += sum * sum / rows.length;
    }
    return energy / (trace.length * Traces.meanProduct(trace, trace));
  }

  private static boolean isTop(float[] trace, int row, double sign, int reach) {
    double height = sign * trace[row];
    for (int lag = 1; lag <= reach; lag++) {
      if (sign * trace[row - lag] >= height || sign * trace[row + lag] > height) {
        return false;
      }
    }
    return true;
  }
}
