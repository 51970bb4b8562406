package dev.sharpwave.simulate.internal;

import java.util.List;

/** One seizure: a sharp rhythm that grows, slows, and recruits channels ever farther away. */
final class Seizure {
  private static final int CYCLE_POINTS = 256;
  private static final double HIGHEST_HZ = 45;

  private final double onsetSeconds;
  private final double durationSeconds;
  private final double rateHz;
  private final double firstHz;
  private final double lastHz;
  private final double[] cycle = new double[CYCLE_POINTS + 1];
  private final ResonantNoise pace;
  private final ResonantNoise swell;
  private final List<Recruit> recruits;
  private double cycles;

  /** A channel that takes part from a share of the seizure's length on. */
  record Recruit(int channel, double fromShare, double uv, double lagCycles) {}

  Seizure(
      double onsetSeconds,
      double durationSeconds,
      double rateHz,
      List<Recruit> recruits,
      RandomDraws draws) {
    this.onsetSeconds = onsetSeconds;
    this.durationSeconds = durationSeconds;
    this.rateHz = rateHz;
    this.recruits = recruits;
    firstHz = draws.between(6.5, 9);
    lastHz = draws.between(2.5, 3.5);
    pace = new ResonantNoise(draws.fork(), 0.7, 0.7, rateHz);
    swell = new ResonantNoise(draws.fork(), 0.5, 0.7, rateHz);
    // Harmonics in phase make a spike and a wave; a quarter turn apart, a sawtooth.
    double skew = draws.between(0, Math.PI / 2);
    double decay = draws.between(0.5, 0.7);
    double rms = Math.sqrt(0.5 / (1 - decay * decay));
    for (int harmonic = 1; harmonic * firstHz < HIGHEST_HZ; harmonic++) {
      double size = StrictMath.pow(decay, harmonic - 1) / rms;
      for (int i = 0; i < cycle.length; i++) {
        cycle[i] -= size * StrictMath.cos(2 * Math.PI * harmonic * i / CYCLE_POINTS + skew);
      }
    }
  }

  /** Adds its part of the frames that begin at {@code position}, which must come in order. */
  void add(float[] samples, int channels, long position, int frames) {
    double from = Math.max(0, Math.ceil(onsetSeconds * rateHz) - position);
    double to = Math.min(frames, Math.ceil((onsetSeconds + durationSeconds) * rateHz) - position);
    for (int frame = (int) from; frame < to; frame++) {
      double seconds = (position + frame) / rateHz - onsetSeconds;
      double share = seconds / durationSeconds;
      double hz = firstHz * StrictMath.pow(lastHz / firstHz, share);
      cycles += hz * (1 + 0.04 * pace.next()) / rateHz;
      double growth = 0.45 + 0.55 * ramp(share / 0.5);
      double size = growth * ramp((durationSeconds - seconds) / 0.5) * (1 + 0.12 * swell.next());
      for (Recruit recruit : recruits) {
        double joined = ramp(seconds - recruit.fromShare * durationSeconds);
        samples[frame * channels + recruit.channel] +=
            (float) (recruit.uv * size * joined * wave(cycles + recruit.lagCycles));
      }
    }
  }

  private double wave(double phaseCycles) {
    double point = (phaseCycles - Math.floor(phaseCycles)) * CYCLE_POINTS;
    int i = Math.min((int) point, CYCLE_POINTS - 1);
    return cycle[i] + (point - i) * (cycle[i + 1] - cycle[i]);
  }

  private static double ramp(double x) {
    return Math.max(0, Math.min(1, x));
  }
}
