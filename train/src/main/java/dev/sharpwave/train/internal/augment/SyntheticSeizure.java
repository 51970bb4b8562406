package dev.sharpwave.train.internal.augment;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.simulate.internal.RandomDraws;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Textbook seizures to lay over real background: a rhythm that grows and changes its pace, or
 * generalised spike-and-wave. The patients are too few to show every such pattern.
 */
final class SyntheticSeizure {
  private static final double TURN = 2 * Math.PI;

  private SyntheticSeizure() {}

  /** A copy of a clip with a seizure from a time to its end. */
  static Clip layOver(Clip clip, double onsetSeconds, RandomDraws draws) {
    Overlay over = new Overlay(clip, onsetSeconds, clip.seconds(), draws);
    boolean spikeAndWave = draws.chance(0.4);
    double firstHz = spikeAndWave ? draws.between(2.4, 4.5) : draws.logUniform(2.5, 11);
    double lastHz = firstHz * (spikeAndWave ? draws.between(0.65, 0.9) : draws.between(0.4, 0.8));
    double uv = over.usualUv * (spikeAndWave ? draws.logUniform(4, 14) : draws.logUniform(2.5, 9));
    double growSeconds = spikeAndWave ? draws.logUniform(0.3, 3) : draws.logUniform(3, 20);
    DoubleUnaryOperator size =
        t -> uv * Math.min(1, t) * (0.4 + 0.6 * Math.min(1, t / growSeconds));
    DoubleUnaryOperator pace = over.cycles(1, draws.between(0.02, 0.12));
    double[] cycles = new double[(int) (over.seconds() * over.rateHz) + 2];
    double before = 0;
    for (int frame = 1; frame < cycles.length; frame++) {
      double now = pace.applyAsDouble(frame);
      double hz = firstHz + (lastHz - firstHz) * frame / cycles.length;
      cycles[frame] = cycles[frame - 1] + hz * (now - before);
      before = now;
    }
    // Several patches of cortex take part, each with its own lag and its own waxing and waning.
    for (int patch = 0; patch < 3; patch++) {
      double lagCycles = draws.between(0, spikeAndWave ? 0.15 : 0.5);
      DoubleUnaryOperator shape = spikeAndWave ? spikeAndWave(draws) : sharpRhythm(draws);
      DoubleUnaryOperator swell = over.swell(draws.between(0.1, 0.4));
      over.add(
          over.field(),
          t ->
              0.7
                  * size.applyAsDouble(t)
                  * swell.applyAsDouble(t)
                  * shape.applyAsDouble(
                      (cycles[(int) Math.round(t * over.rateHz)] + lagCycles) % 1));
    }
    double noiseShare = draws.between(0, 0.25);
    over.addNoise(
        over.everywhere(), 1, draws.logUniform(6, 25), t -> noiseShare * size.applyAsDouble(t));
    return new Clip(
        clip.person(),
        clip.signal(),
        over.result().samples(),
        List.of(
            new TrueEvent(
                EventKind.SEIZURE, Scorer.ALL_CHANNELS, onsetSeconds, clip.seconds(), 0, 0)));
  }

  private static DoubleUnaryOperator spikeAndWave(RandomDraws draws) {
    double width = draws.between(0.035, 0.07);
    double height = draws.between(1, 3);
    return x -> height * exp(-(x - 0.15) * (x - 0.15) / (width * width)) - sin(TURN * x);
  }

  private static DoubleUnaryOperator sharpRhythm(RandomDraws draws) {
    double decay = draws.between(0.1, 0.7);
    double skew = draws.between(0, Math.PI / 2);
    return x ->
        sin(TURN * x)
            + decay * sin(2 * TURN * x + skew)
            + decay * decay * sin(3 * TURN * x + 2 * skew);
  }
}
