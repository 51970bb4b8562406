package dev.sharpwave.simulate.internal;

import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;

/** Draws what a detector must not report. Each method starts at {@code at} and returns seconds. */
final class Decoys {
  private final Dice dice;
  private final Canvas canvas;
  private final Background background;
  private final Discharges shapes;

  Decoys(Dice dice, Canvas canvas, Background background) {
    this.dice = dice;
    this.canvas = canvas;
    this.background = background;
    shapes = new Discharges(dice, canvas);
  }

  /** An electrode pop. */
  double pop(double at) {
    double seconds = Math.max(dice.scale(0.0005, 0.004), 1.01 / canvas.rateHz());
    double uv = dice.sign() * dice.scale(0.5, 12) * background.rmsUv(1, 70);
    if (dice.chance(0.5)) {
      canvas.draw(at, 0, seconds, t -> uv);
    } else {
      canvas.draw(at, 0, 8 * seconds, t -> uv * exp(-2 * t / seconds));
    }
    return seconds;
  }

  /** A jump in the electrode's potential, which then decays. */
  double step(double at) {
    double decay = dice.scale(0.03, 0.35);
    double uv = dice.sign() * dice.scale(0.7, 12) * background.rmsUv(1, 70);
    canvas.draw(at, 0, 8 * decay, t -> uv * exp(-t / decay));
    return 0.002;
  }

  /** A burst of broadband muscle activity, smooth or made of single twitches. */
  double muscle(double at) {
    double seconds = dice.scale(0.2, 1.5);
    double rateHz = canvas.rateHz();
    Resonator top = new Resonator(Math.min(0.35 * rateHz, dice.scale(150, 700)), 0.8, rateHz);
    Resonator bottom = new Resonator(Math.min(0.15 * rateHz, dice.scale(15, 90)), 0.7, rateHz);
    double twitchChance = dice.chance(0.7) ? 1 : Math.min(1, dice.scale(80, 500) / rateHz);
    double lowHz = Math.min(80, 0.2 * rateHz);
    double uv = dice.scale(1.5, 15) * background.rmsUv(lowHz, 500) * Math.sqrt(rateHz / 800);
    double ramp = seconds * dice.between(0.1, 0.5);
    canvas.draw(
        at,
        0,
        seconds,
        t -> {
          double drive = dice.chance(twitchChance) ? dice.noise() / Math.sqrt(twitchChance) : 0;
          double wide = top.filter(drive);
          double window = sin(Math.PI / 2 * Math.min(1, Math.min(t, seconds - t) / ramp));
          return uv * window * window * (wide - bottom.filter(wide));
        });
    return seconds;
  }

  /** A blink, a movement or a slow wave. */
  double slowWave(double at) {
    double width = dice.scale(0.13, 0.3);
    double uv = dice.sign() * dice.scale(2, 12) * background.rmsUv(1, 70);
    shapes.bump(at + width, uv, width);
    shapes.bump(at + 2 * width, -uv * dice.between(0, 0.7), width);
    return 3 * width;
  }

  /** A lone wave of alpha or theta, too small and round to be called a spike. */
  double bluntWave(double at) {
    double width = dice.scale(0.05, 0.12);
    double uv = dice.sign() * dice.between(1.5, 3.5) * background.rmsUv(1, 70);
    shapes.bump(at, -uv * dice.between(0, 0.5), width);
    shapes.bump(at + width, uv, width);
    shapes.bump(at + 2 * width, -uv * dice.between(0, 0.5), width);
    return 2 * width;
  }

  /** A spindle, or a run of theta, alpha, arch-shaped mu, beta or low gamma. */
  double rhythm(double at) {
    double hz = dice.chance(0.65) ? dice.between(6, 16) : dice.between(16, 62);
    double seconds = Math.max(dice.scale(0.25, 1.6), 5 / hz);
    double arch = hz < 16 && dice.chance(0.5) ? dice.between(-0.35, 0.35) : 0;
    double uv =
        hz < 16
            ? dice.scale(1, 5) * background.rmsUv(1, 70)
            : dice.scale(2, 7) * background.rmsUv(0.7 * hz, 1.4 * hz);
    double glide = dice.between(-0.1, 0.1);
    double phase = dice.between(0, 2 * Math.PI);
    canvas.draw(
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
