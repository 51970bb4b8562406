package dev.sharpwave.simulate.internal;

import uk.me.berndporr.iirj.Butterworth;

/** What recording adds to one channel: mains hum, a stray line, a low-pass and a little noise. */
final class Amplifier {
  private static final int HUM_POINTS = 2048;

  private final RandomDraws draws;
  private final Butterworth lowPass = new Butterworth();
  private final double[] hum = new double[HUM_POINTS + 1];
  private final double humStep;
  private final Resonator line;
  private final double lineUv;
  private final double noiseUv;
  private double humPhase;

  Amplifier(
      RandomDraws draws, double rateHz, double mainsHz, boolean scalp, Background background) {
    this.draws = draws;
    double cornerHz = Math.min(0.45 * rateHz, draws.logUniform(450, 1500));
    if (scalp) {
      cornerHz = Math.min(cornerHz, draws.logUniform(30, 200));
    }
    lowPass.lowPass(draws.chance(0.5) ? 2 : 4, rateHz, cornerHz);
    humStep = HUM_POINTS * mainsHz / rateHz;
    if (draws.chance(0.45)) {
      addHarmonics(rateHz, mainsHz, background);
    }
    double lineHz = draws.between(0.1, 0.9) * Math.min(600, rateHz / 2);
    double quality = lineHz / 2;
    line = new Resonator(lineHz, quality, rateHz);
    double inputPerRms = Math.sqrt(rateHz / (Math.PI * lineHz * quality));
    double nearUv = background.rmsUv(0.9 * lineHz, 1.1 * lineHz);
    lineUv = draws.chance(0.15) ? draws.logUniform(0.2, 1.5) * nearUv * inputPerRms : 0;
    noiseUv = background.rmsUv(0.25 * rateHz, 0.5 * rateHz) * draws.logUniform(0.02, 0.3);
  }

  double record(double brainUv) {
    int point = (int) humPhase;
    double humUv = hum[point] + (humPhase - point) * (hum[point + 1] - hum[point]);
    humPhase += humStep;
    humPhase -= humPhase >= HUM_POINTS ? HUM_POINTS : 0;
    double strayUv = lineUv == 0 ? 0 : line.filter(lineUv * draws.noise());
    return lowPass.filter(brainUv + humUv + strayUv) + noiseUv * draws.noise();
  }

  private void addHarmonics(double rateHz, double mainsHz, Background background) {
    double strength = draws.logUniform(0.2, 5);
    for (int harmonic = 1; harmonic * mainsHz < Math.min(700, 0.45 * rateHz); harmonic++) {
      double hz = harmonic * mainsHz;
      double weight = harmonic == 1 ? draws.logUniform(1, 10) : harmonic % 2 == 1 ? 1 : 0.25;
      double uv =
          strength * weight * draws.logUniform(0.2, 1.5) * background.rmsUv(hz - 15, hz + 15);
      double phase = draws.between(0, 2 * Math.PI);
      for (int i = 0; i < hum.length; i++) {
        hum[i] += uv * StrictMath.sin(2 * Math.PI * harmonic * i / HUM_POINTS + phase);
      }
    }
  }
}
