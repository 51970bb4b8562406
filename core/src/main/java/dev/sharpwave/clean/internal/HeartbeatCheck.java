package dev.sharpwave.clean.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Decides whether a component is the heart's. It needs an ECG channel: from EEG alone, periodic
 * discharges could pass for heartbeats.
 *
 * <p>In the band from 8 to 16 Hz, the ECG must have a steady pulse of 35 to 170 a minute, and over
 * half of the component's energy must repeat at each beat.
 */
final class HeartbeatCheck {
  private static final double LOW_HZ = 8;
  private static final double HIGH_HZ = 16;
  private static final double PEAK_SIGMAS = 3;
  private static final double REACH_SECONDS = 0.15;
  private static final double SHORTEST_BEAT_SECONDS = 0.35;
  private static final double LONGEST_BEAT_SECONDS = 1.7;
  private static final double BEAT_TOLERANCE = 0.25;
  private static final double LEAST_STEADY_SHARE = 0.6;
  private static final double LEAST_LOCKED_SHARE = 0.5;

  private final double rateHz;
  private final Map<Integer, Peaks> beatsByChannel = new TreeMap<>();

  HeartbeatCheck(PreparedCalibration stretch) {
    rateHz = stretch.rateHz;
    for (int channel : stretch.channels(role -> role == ChannelUse.ECG)) {
      float[] qrs = Traces.band(stretch.trace(channel), LOW_HZ, HIGH_HZ, rateHz);
      var beats = new Peaks(qrs, rateHz, PEAK_SIGMAS, REACH_SECONDS);
      if (isPulse(beats.intervalsSeconds(), stretch.seconds())) {
        beatsByChannel.put(channel, beats);
      }
    }
  }

  /** The channel whose beats the component follows, if it does. */
  OptionalInt witness(float[] source) {
    if (beatsByChannel.isEmpty()) {
      return OptionalInt.empty();
    }
    float[] qrs = Traces.band(source, LOW_HZ, HIGH_HZ, rateHz);
    return beatsByChannel.entrySet().stream()
        .filter(beats -> beats.getValue().lockedShare(qrs) > LEAST_LOCKED_SHARE)
        .mapToInt(Map.Entry::getKey)
        .findFirst();
  }

  /** Whether steady beats fill most of the time, which they do not on a lead that has come off. */
  private static boolean isPulse(double[] intervalsSeconds, double seconds) {
    if (intervalsSeconds.length == 0) {
      return false;
    }
    double beatSeconds = intervalsSeconds[intervalsSeconds.length / 2];
    double steadySeconds =
        Arrays.stream(intervalsSeconds)
            .filter(interval -> Math.abs(interval / beatSeconds - 1) < BEAT_TOLERANCE)
            .sum();
    return beatSeconds >= SHORTEST_BEAT_SECONDS
        && beatSeconds <= LONGEST_BEAT_SECONDS
        && steadySeconds >= LEAST_STEADY_SHARE * seconds;
  }
}
