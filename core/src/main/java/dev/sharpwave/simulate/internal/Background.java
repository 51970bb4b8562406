package dev.sharpwave.simulate.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * One channel's ongoing EEG: a 1/f spectrum with a knee, humps and a white floor, whose level
 * drifts. In a restless channel each part of the spectrum also waxes and wanes on its own.
 */
final class Background {
  private static final double CONTROL_HZ = 100;

  private final RandomDraws draws;
  private final double rateHz;
  private final Source[] sources;
  private final double floorUv;
  private final DriftingGain drift;
  private final int framesPerControl;
  private double level = 1;
  private int untilControl;

  Background(RandomDraws draws, double rateHz, boolean scalp) {
    this.draws = draws;
    this.rateHz = rateHz;
    framesPerControl = (int) Math.max(1, rateHz / CONTROL_HZ);
    double restlessness = draws.chance(scalp ? 0.2 : 0.6) ? 0 : draws.between(0.1, 0.4);
    double slope = scalp ? draws.between(1, 2.4) : draws.between(1.7, 3.8);
    double kneeHz = draws.logUniform(1, 9);
    double peakDensity = draws.logUniform(5, 600);
    List<Source> parts = new ArrayList<>();
    for (double hz = kneeHz; hz < Math.min(400, 0.3 * rateHz); hz *= 2.2) {
      double density = peakDensity * StrictMath.pow(hz / kneeHz, -slope) * draws.logUniform(0.5, 2);
      parts.add(new Source(hz, draws.between(0.7, 1.4), density, restlessness));
    }
    sources = withHumps(parts, scalp, restlessness).toArray(new Source[0]);
    double floorHz = Math.min(0.4 * rateHz, draws.logUniform(scalp ? 50 : 70, 500));
    floorUv = Math.sqrt(density(parts, floorHz) * rateHz / 2);
    drift = new DriftingGain(draws.logUniform(3, 30), draws.between(0.02, 0.2));
    for (int i = 0; i < rateHz; i++) {
      next();
    }
  }

  double next() {
    if (untilControl-- == 0) {
      untilControl = framesPerControl - 1;
      level = drift.next();
      for (Source source : sources) {
        source.gain = source.drifting.next();
      }
    }
    double sum = floorUv * draws.noise();
    for (Source source : sources) {
      sum += source.resonator.filter(source.gain * source.inputUv * draws.noise());
    }
    return level * sum;
  }

  /** The present root mean square within a band. */
  double rmsUv(double lowHz, double highHz) {
    int steps = 24;
    double ratio = StrictMath.pow(Math.min(highHz, rateHz / 2) / lowHz, 1.0 / steps);
    double power = 0;
    double hz = lowHz;
    for (int i = 0; i < steps; i++, hz *= ratio) {
      double density = density(List.of(sources), hz * Math.sqrt(ratio));
      power += (density + floorUv * floorUv * 2 / rateHz) * hz * (ratio - 1);
    }
    return level * Math.sqrt(power);
  }

  /** The same at the time scale of a wave with this width at half height. */
  double rmsAtWidthUv(double seconds) {
    return rmsUv(0.25 / seconds, 90);
  }

  private List<Source> withHumps(List<Source> slope, boolean scalp, double restlessness) {
    List<Source> all = new ArrayList<>(slope);
    if (draws.chance(scalp ? 0.8 : 0.25)) {
      all.add(hump(slope, draws.between(7, 13), draws.between(3, 9), 40, restlessness * 1.3));
    }
    if (draws.chance(scalp ? 0.6 : 0.2)) {
      all.add(hump(slope, draws.between(15, 32), draws.between(2, 6), 6, restlessness * 1.3));
    }
    if (!scalp && rateHz > 500 && draws.chance(0.3)) {
      all.add(hump(slope, draws.between(45, 135), draws.between(1.5, 4), 8, restlessness));
    }
    return all;
  }

  private Source hump(List<Source> under, double hz, double q, double most, double restlessness) {
    return new Source(
        hz, q, density(under, hz) * draws.logUniform(1, most) / (q * q), restlessness);
  }

  private static double density(List<Source> parts, double hz) {
    double sum = 0;
    for (Source part : parts) {
      sum += part.density * part.resonator.powerGain(hz);
    }
    return sum;
  }

  private final class Source {
    final Resonator resonator;
    final double density;
    final double inputUv;
    final DriftingGain drifting;
    double gain = 1;

    Source(double hz, double quality, double density, double restlessness) {
      this.density = density;
      resonator = new Resonator(hz, quality, rateHz);
      inputUv = Math.sqrt(density * rateHz / 2);
      drifting = new DriftingGain(draws.logUniform(0.2, 3), restlessness);
    }
  }

  /** A positive gain that wanders about one. */
  private final class DriftingGain {
    private final double keep;
    private final double kick;
    private double state;

    DriftingGain(double seconds, double deviation) {
      keep = 1 - framesPerControl / (seconds * rateHz);
      kick = deviation * Math.sqrt(1 - keep * keep);
    }

    double next() {
      state = keep * state + kick * draws.noise();
      return state + Math.sqrt(1 + state * state);
    }
  }
}
