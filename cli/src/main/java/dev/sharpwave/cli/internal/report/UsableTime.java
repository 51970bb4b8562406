package dev.sharpwave.cli.internal.report;

import dev.sharpwave.detect.Status;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds up the time for which one channel was searched. It is told of changes in their order. */
final class UsableTime {
  private final TimeBins bins;
  private final double[] secondsByBin;
  private final Map<Status.Kind, Double> lostSeconds = new EnumMap<>(Status.Kind.class);
  private double seconds;
  private double fromSeconds;
  private Status.@Nullable Kind fault;

  UsableTime(TimeBins bins, double fromSeconds) {
    this.bins = bins;
    this.fromSeconds = fromSeconds;
    secondsByBin = new double[bins.count()];
  }

  /** Nothing is searched between these times, whatever the channel's health. */
  void pause(double atSeconds, double untilSeconds) {
    advance(atSeconds);
    fromSeconds = Math.max(fromSeconds, untilSeconds);
  }

  void fail(double atSeconds, Status.Kind cause) {
    advance(atSeconds);
    fault = cause;
  }

  void recover(double atSeconds) {
    advance(atSeconds);
    fault = null;
  }

  /** Accounts for the time up to here. */
  void advance(double toSeconds) {
    if (toSeconds <= fromSeconds) {
      return;
    }
    if (fault != null) {
      lostSeconds.merge(fault, toSeconds - fromSeconds, Double::sum);
    } else {
      seconds += toSeconds - fromSeconds;
      for (int bin = bins.at(fromSeconds); bin <= bins.at(toSeconds); bin++) {
        secondsByBin[bin] +=
            Math.min(toSeconds, bins.startSeconds(bin + 1))
                - Math.max(fromSeconds, bins.startSeconds(bin));
      }
    }
    fromSeconds = toSeconds;
  }

  double seconds() {
    return seconds;
  }

  /** The share of a bin that was not searched, from 0 to 1. */
  double unsearchedShare(int bin) {
    double share = 1 - secondsByBin[bin] / bins.lengthSeconds(bin);
    return share < 1e-6 ? 0 : share;
  }

  /** What each kind of fault cost, beyond the warm-up and the gaps. */
  Map<Status.Kind, Double> lostSeconds() {
    return lostSeconds;
  }
}
