package dev.sharpwave.io.internal.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Puts one stream's timestamps on the recorder's clock, from the offsets that were measured every
 * few seconds. When the source's clock is reset, a new epoch begins.
 */
final class XdfClock {
  private static final double RESET_SECONDS = 5;

  /** Samples begin before an epoch's first measurement, and go on after its last. */
  private static final double REACH_SECONDS = 30;

  private static final int MOST_EPOCHS = 256;

  private final List<Epoch> epochs = new ArrayList<>();

  void addOffset(double atSeconds, double offsetSeconds) {
    if (!(Math.abs(atSeconds) < 1e12 && Math.abs(offsetSeconds) < 1e12)) {
      return;
    }
    Epoch last = epochs.isEmpty() ? null : epochs.get(epochs.size() - 1);
    if (last == null || Math.abs(offsetSeconds - last.lastOffset) > RESET_SECONDS) {
      if (epochs.size() == MOST_EPOCHS) {
        return;
      }
      last = new Epoch(atSeconds);
      epochs.add(last);
    }
    last.fit.addData(atSeconds, offsetSeconds);
    last.lastSeconds = atSeconds;
    last.lastOffset = offsetSeconds;
  }

  int resets() {
    return Math.max(0, epochs.size() - 1);
  }

  /** Corrects one pass of stamps, which must come in the order of the file. */
  DoubleUnaryOperator corrector() {
    return new DoubleUnaryOperator() {
      private int epoch;
      private double previous = Double.NaN;

      @Override
      public double applyAsDouble(double stamp) {
        if (epochs.isEmpty() || Double.isNaN(stamp)) {
          return stamp;
        }
        Epoch now = epochs.get(epoch);
        boolean jumped =
            stamp < previous - 1
                || (stamp > previous + RESET_SECONDS && stamp > now.lastSeconds + RESET_SECONDS);
        for (int later = epoch + 1;
            later < epochs.size() && (jumped || !now.holds(stamp));
            later++) {
          if (epochs.get(later).holds(stamp)) {
            epoch = later;
            break;
          }
        }
        previous = stamp;
        return stamp + epochs.get(epoch).offsetAt(stamp);
      }
    };
  }

  private static final class Epoch {
    final SimpleRegression fit = new SimpleRegression();
    final double firstSeconds;
    double lastSeconds;
    double lastOffset;

    Epoch(double firstSeconds) {
      this.firstSeconds = firstSeconds;
    }

    boolean holds(double stamp) {
      return stamp > firstSeconds - REACH_SECONDS && stamp < lastSeconds + REACH_SECONDS;
    }

    double offsetAt(double stamp) {
      double offset =
          fit.predict(
              Math.max(firstSeconds - REACH_SECONDS, Math.min(lastSeconds + REACH_SECONDS, stamp)));
      return Double.isNaN(offset) ? lastOffset : offset;
    }
  }
}
