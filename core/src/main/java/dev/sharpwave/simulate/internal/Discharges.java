package dev.sharpwave.simulate.internal;

import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;

/** Draws epileptic waveforms: spikes of many shapes, and oscillations. */
final class Discharges {
  private final RandomDraws draws;
  private final WaveformBuffer waveforms;

  Discharges(RandomDraws draws, WaveformBuffer waveforms) {
    this.draws = draws;
    this.waveforms = waveforms;
  }

  /**
   * A spike that peaks at {@code at}, from a cusp to a blunt wave, and its width at half height.
   */
  void spike(double at, double uv, double width) {
    double bluntness = draws.chance(0.45) ? draws.between(1, 1.5) : draws.between(1.5, 2.4);
    peak(at, uv, width, bluntness);
    if (draws.chance(0.25)) {
      bump(
          at + draws.between(-0.02, 0.01), uv * draws.between(0.1, 0.5), draws.between(0.08, 0.18));
    }
    if (draws.chance(0.4)) {
      bump(at - width * draws.between(0.9, 1.6), -uv * draws.between(0.05, 0.35), width * 1.2);
    }
    if (draws.chance(0.55)) {
      double trough = width * draws.between(0.8, 3);
      bump(at + 0.6 * (width + trough), -uv * draws.between(0.1, 0.7), trough);
    }
    if (draws.chance(0.15)) {
      // Polyphasic: a second sharp phase, of either sign.
      double lag = draws.sign() * width * draws.between(0.7, 1.3);
      peak(at + lag, uv * draws.between(-0.9, 0.6), width * draws.between(0.5, 1), bluntness);
    }
    if (draws.chance(0.7)) {
      double slow = draws.between(0.08, 0.22);
      double size = uv * draws.between(0.1, 0.55) * (draws.chance(0.7) ? -1 : 1);
      bump(at + width + slow * draws.between(0.5, 1.1), size, slow);
    }
  }

  /**
   * A burst about {@code at} whose mean square over its length is that of {@code rmsUv}. Each
   * harmonic is a share of the one below.
   */
  void oscillation(double at, double seconds, double hz, double rmsUv, double harmonicShare) {
    double harmonicPhase = harmonicShare == 0 ? 0 : draws.between(0, 2 * Math.PI);
    double taper = draws.chance(0.6) ? 2 : draws.between(0.8, 3);
    double chirp = draws.chance(0.5) ? 0 : draws.between(-0.25, 0.15);
    // Real bursts are less regular than a tone under a window.
    double flutter = draws.chance(0.6) ? 0 : draws.between(0, 0.4);
    double flutterHz = draws.between(8, 30);
    double flutterPhase = draws.between(0, 2 * Math.PI);
    double phase = draws.between(0, 2 * Math.PI);
    double uv = rmsUv * Math.sqrt(2 * Math.sqrt(Math.PI * (taper + 0.25)));
    waveforms.draw(
        at,
        -seconds / 2,
        seconds / 2,
        t -> {
          double wobble = 2 * Math.PI * flutterHz * t + flutterPhase;
          double angle = 2 * Math.PI * hz * t * (1 + chirp * t / (2 * seconds)) + phase;
          double window = pow(Math.max(0, cos(Math.PI * t / seconds)), taper);
          double wave = 0;
          double share = 1;
          for (int n = 1; n <= 3 && share > 0 && (n == 1 || n * hz < waveforms.rateHz() / 2); n++) {
            wave += share * sin(n * (angle + flutter * sin(wobble)) + (n - 1) * harmonicPhase);
            share *= harmonicShare * window;
          }
          return uv * window * (1 + flutter * cos(wobble)) * wave;
        });
  }

  /** A smooth wave with the given width at half height. */
  void bump(double at, double uv, double width) {
    double reach = 2.4 * width;
    waveforms.draw(at, -reach, reach, t -> uv * exp(-2.7726 * t * t / (width * width)));
  }

  /** One sharp phase alone. */
  void peak(double at, double uv, double width, double bluntness) {
    double lean = draws.chance(0.7) ? draws.logUniform(0.7, 1.8) : draws.logUniform(0.45, 3.5);
    double rise = width / (1 + lean);
    double rounding = draws.logUniform(0.0002, 0.003);
    double reach = Math.min(0.5, 9 * width);
    waveforms.draw(
        at,
        -reach,
        reach,
        t -> {
          double distance = Math.sqrt(t * t + rounding * rounding) - rounding;
          return uv * pow(0.5, pow(distance / (t < 0 ? rise : rise * lean), bluntness));
        });
  }
}
