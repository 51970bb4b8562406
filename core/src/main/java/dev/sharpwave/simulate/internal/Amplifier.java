package dev.sharpwave.simulate.internal;

import uk.me.berndporr.iirj.Butterworth;

/** What recording adds to one channel: mains hum, a stray line, a low-pass and a little noise. */
final class Amplifier {
  private static final int HUM_POINTS = 2048;

  private final Dice dice;
  private final Butterworth lowPass = new Butterworth();
  private final double[] hum = new double[HUM_POINTS + 1];
  private final double humStep;
  private final Resonator line;
  private final double lineUv;
  private final double noiseUv;
  private double humPhase;

  Amplifier(Dice dice, double rateHz, double mainsHz, boolean scalp, Background background) {
    this.dice = dice;
    double cornerHz = Math.min(0.45 * rateHz, dice.scale(450, 1500));
    if (scalp) {
      cornerHz = Math.min(cornerHz, dice.scale(30, 200));
    }
    lowPass.lowPass(dice.chance(0.5) ? 2 : 4, rateHz, cornerHz);
    humStep = HUM_POINTS * mainsHz / rateHz;
    if (dice.chance(0.45)) {
      addHarmonics(rateHz, mainsHz, background);
    }
    double lineHz = dice.between(0.1, 0.9) * Math.min(600, rateHz / 2);
    double quality = lineHz / 2;
    line = new Resonator(lineHz, quality, rateHz);
    double inputPerRms = Math.sqrt(rateHz / (Math.PI * lineHz * quality));
    double nearUv = background.rmsUv(0.9 * lineHz, 1.1 * lineHz);
    lineUv = dice.chance(0.15) ? dice.scale(0.2, 1.5) * nearUv * inputPerRms : 0;
    noiseUv = background.rmsUv(0.25 * rateHz, 0.5 * rateHz) * dice.scale(0.02, 0.3);
  }

  double record(double brainUv) {
    int point = (int) humPhase;
    double humUv = hum[point] + (humPhase - point) * (hum[point + 1] - hum[point]);
    humPhase += humStep;
    humPhase -= humPhase >= HUM_POINTS ? HUM_POINTS : 0;
    double strayUv = lineUv == 0 ? 0 : line.filter(lineUv * dice.noise());
    return lowPass.filter(brainUv + humUv + strayUv) + noiseUv * dice.noise();
  }

  private void addHarmonics(double rateHz, double mainsHz, Background background) {
    double strength = dice.scale(0.2, 5);
    for (int harmonic = 1; harmonic * mainsHz < Math.min(700, 0.45 * rateHz); harmonic++) {
      double hz = harmonic * mainsHz;
      double weight = harmonic == 1 ? dice.scale(1, 10) : harmonic % 2 == 1 ? 1 : 0.25;
      double uv = strength * weight * dice.scale(0.2, 1.5) * background.rmsUv(hz - 15, hz + 15);
      double phase = dice.between(0, 2 * Math.PI);
      for (int i = 0; i < hum.length; i++) {
        hum[i] += uv * StrictMath.sin(2 * Math.PI * harmonic * i / HUM_POINTS + phase);
      }
    }
  }
}
