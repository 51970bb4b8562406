package dev.sharpwave.simulate.internal;

import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;

/** Draws what a detector must not report. Each method starts at {@code at} and returns seconds. */
final class NonEvents {
  private final RandomDraws draws;
  private final WaveformBuffer waveforms;
  private final Background background;
  private final Discharges shapes;

  NonEvents(RandomDraws draws, WaveformBuffer waveforms, Background background) {
    this.draws = draws;
    this.waveforms = waveforms;
    this.background = background;
    shapes = new Discharges(draws, waveforms);
  }

  /** An electrode pop. */
  double pop(double at) {
    double seconds = Math.max(draws.logUniform(0.0005, 0.004), 1.01 / waveforms.rateHz());
    double uv = draws.sign() * draws.logUniform(0.5, 12) * background.rmsUv(1, 70);
    if (draws.chance(0.5)) {
      waveforms.draw(at, 0, seconds, t -> uv);
    } else {
      waveforms.draw(at, 0, 8 * seconds, t -> uv * exp(-2 * t / seconds));
    }
    return seconds;
  }

  /** A jump in the electrode's potential, which then decays. */
  double step(double at) {
    double decay = draws.logUniform(0.03, 0.35);
    double uv = draws.sign() * draws.logUniform(0.7, 12) * background.rmsUv(1, 70);
    waveforms.draw(at, 0, 8 * decay, t -> uv * exp(-t / decay));
    return 0.002;
  }

  /** A burst of broadband muscle activity, smooth or made of single twitches. */
  double muscle(double at) {
    double seconds = draws.logUniform(0.2, 1.5);
    double rateHz = waveforms.rateHz();
    Resonator top = new Resonator(Math.min(0.35 * rateHz, draws.logUniform(150, 700)), 0.8, rateHz);
    Resonator bottom =
        new Resonator(Math.min(0.15 * rateHz, draws.logUniform(15, 90)), 0.7, rateHz);
    double twitchChance = draws.chance(0.7) ? 1 : Math.min(1, draws.logUniform(80, 500) / rateHz);
    double lowHz = Math.min(80, 0.2 * rateHz);
    double uv = draws.logUniform(1.5, 15) * background.rmsUv(lowHz, 500) * Math.sqrt(rateHz / 800);
    double ramp = seconds * draws.between(0.1, 0.5);
    waveforms.draw(
        at,
        0,
        seconds,
        t -> {
          double drive = draws.chance(twitchChance) ? draws.noise() / Math.sqrt(twitchChance) : 0;
          double wide = top.filter(drive);
          double window = sin(Math.PI / 2 * Math.min(1, Math.min(t, seconds - t) / ramp));
          return uv * window * window * (wide - bottom.filter(wide));
        });
    return seconds;
  }

  /** A blink, a movement or a slow wave. */
  double slowWave(double at) {
    double width = draws.logUniform(0.13, 0.3);
    double uv = draws.sign() * draws.logUniform(2, 12) * background.rmsUv(1, 70);
    shapes.bump(at + width, uv, width);
    shapes.bump(at + 2 * width, -uv * draws.between(0, 0.7), width);
    return 3 * width;
  }

  /** A lone wave of alpha or theta, too small and round to be called a spike. */
  double bluntWave(double at) {
    double width = draws.logUniform(0.05, 0.12);
    double uv = draws.sign() * draws.between(1.5, 3.5) * background.rmsUv(1, 70);
    shapes.bump(at, -uv * draws.between(0, 0.5), width);
    shapes.bump(at + width, uv, width);
    shapes.bump(at + 2 * width, -uv * draws.between(0, 0.5), width);
    return 2 * width;
  }

  /** A spindle, or a run of theta, alpha, arch-shaped mu, beta or low gamma. */
  double rhythm(double at) {
    double hz = draws.chance(0.65) ? draws.between(6, 16) : draws.between(16, 62);
    double seconds = Math.max(draws.logUniform(0.25, 1.6), 5 / hz);
    double arch = hz < 16 && draws.chance(0.5) ? draws.between(-0.35, 0.35) : 0;
    double uv =
        hz < 16
            ? draws.logUniform(1, 5) * background.rmsUv(1, 70)
            : draws.logUniform(2, 7) * background.rmsUv(0.7 * hz, 1.4 * hz);
    double glide = draws.between(-0.1, 0.1);
    double phase = draws.between(0, 2 * Math.PI);
    waveforms.draw(
        at,
        0,
        seconds,
        t -> {
          double angle = 2 * Math.PI * hz * t * (1 + glide * (t / seconds - 1)) + phase;
          double window = sin(Math.PI * t / seconds);
          return uv * window * window * (cos(angle) + arch * cos(2 * angle));
        });
    return seconds;
  }
}
