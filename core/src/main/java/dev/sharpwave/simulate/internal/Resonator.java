package dev.sharpwave.simulate.internal;

/** A two-pole low-pass with a gain of one at 0 Hz, which peaks at its corner when Q is high. */
final class Resonator {
  private final double rateHz;
  private final double gain;
  private final double first;
  private final double second;
  private double last;
  private double beforeLast;

  Resonator(double hz, double quality, double rateHz) {
    this.rateHz = rateHz;
    double turn = 2 * Math.PI * hz / rateHz;
    double radius = StrictMath.exp(-turn / (2 * quality));
    first = 2 * radius * StrictMath.cos(turn * Math.sqrt(1 - 1 / (4 * quality * quality)));
    second = -radius * radius;
    gain = 1 - first - second;
  }

  double filter(double in) {
    double out = gain * in + first * last + second * beforeLast;
    beforeLast = last;
    last = out;
    return out;
  }

  double powerGain(double hz) {
    double turn = 2 * Math.PI * hz / rateHz;
    double re = 1 - first * StrictMath.cos(turn) - second * StrictMath.cos(2 * turn);
    double im = first * StrictMath.sin(turn) + second * StrictMath.sin(2 * turn);
    return gain * gain / (re * re + im * im);
  }
}
