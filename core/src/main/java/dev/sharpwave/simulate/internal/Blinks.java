package dev.sharpwave.simulate.internal;

import java.util.function.Consumer;

/** The eyelids: a quick fall and a slower rise every few seconds, about one in height. */
final class Blinks {
  private final RandomDraws draws;
  private final double rateHz;
  private final Consumer<PlantedEvent> truth;
  private final WaveformBuffer waveforms;
  private final double meanPauseSeconds;
  private double nextSeconds;

  Blinks(RandomDraws draws, double rateHz, Consumer<PlantedEvent> truth) {
    this.draws = draws;
    this.rateHz = rateHz;
    this.truth = truth;
    waveforms = new WaveformBuffer(rateHz);
    meanPauseSeconds = draws.between(2, 4);
    nextSeconds = draws.between(1, 4);
  }

  double next(long frame) {
    if (frame + 1 >= nextSeconds * rateHz) {
      double closing = draws.between(0.09, 0.14);
      double opening = closing * draws.between(1.6, 2.4);
      double size = draws.logUniform(0.7, 1.4);
      waveforms.draw(
          nextSeconds + closing,
          -closing,
          opening,
          t -> size * (1 + StrictMath.cos(Math.PI * t / (t < 0 ? closing : opening))) / 2);
      truth.accept(
          new PlantedEvent(
              PlantedEvent.NO_CHANNEL,
              nextSeconds,
              closing + opening,
              "artifact",
              "blink",
              Double.NaN));
      nextSeconds += 0.7 - meanPauseSeconds * StrictMath.log(draws.between(0.02, 1));
    }
    return waveforms.take(frame);
  }
}
