package dev.sharpwave.simulate.internal;

import java.util.function.Consumer;

/** The eyelids: a quick fall and a slower rise every few seconds, about one in height. */
final class Blinks {
  private final Dice dice;
  private final double rateHz;
  private final Consumer<Planted> truth;
  private final Canvas canvas;
  private final double meanPauseSeconds;
  private double nextSeconds;

  Blinks(Dice dice, double rateHz, Consumer<Planted> truth) {
    this.dice = dice;
    this.rateHz = rateHz;
    this.truth = truth;
    canvas = new Canvas(rateHz);
    meanPauseSeconds = dice.between(2, 4);
    nextSeconds = dice.between(1, 4);
  }

  double next(long frame) {
    if (frame + 1 >= nextSeconds * rateHz) {
      double closing = dice.between(0.09, 0.14);
      double opening = closing * dice.between(1.6, 2.4);
      double size = dice.scale(0.7, 1.4);
      canvas.draw(
          nextSeconds + closing,
          -closing,
          opening,
          t -> size * (1 + StrictMath.cos(Math.PI * t / (t < 0 ? closing : opening))) / 2);
      truth.accept(
          new Planted(
              Planted.NO_CHANNEL, nextSeconds, closing + opening, "artifact", "blink", Double.NaN));
      nextSeconds += 0.7 - meanPauseSeconds * StrictMath.log(dice.between(0.02, 1));
    }
    return canvas.take(frame);
  }
}
