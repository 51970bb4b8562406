package dev.sharpwave.train.internal.augment;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.simulate.internal.RandomDraws;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * Textbook seizures to lay over real background: a rhythm that grows and changes its pace, or
 * generalised spike-and-wave. The patients are too few to show every such pattern.
 */
final class SyntheticSeizure {
  private static final double TURN = 2 * Math.PI;

  /** After so many cycles, the spikes' sizes and places repeat. */
  private static final int MOST_CYCLES = 200;

  private SyntheticSeizure() {}

  /** Below this pace, only its spikes tell a very regular seizure from patting. */
  private static final double FASTEST_PATTING_HZ = 3.5;

  /** A copy of a clip with a seizure from a time to its end. */
  static Clip layOver(Clip clip, double onsetSeconds, RandomDraws draws) {
    return layOver(clip, onsetSeconds, 0.4, draws);
  }

  /** The same, which is spike-and-wave by some chance. */
  static Clip layOver(
      Clip clip, double onsetSeconds, double spikeAndWaveChance, RandomDraws draws) {
    Overlay over = new Overlay(clip, onsetSeconds, clip.seconds(), draws);
    boolean spikeAndWave = draws.chance(spikeAndWaveChance);
    double firstHz = spikeAndWave ? draws.logUniform(1.7, 4.5) : draws.logUniform(1.8, 11);
    // A regular one has a single source, begins at once and hardly changes, as a mishap does.
    boolean regular = (spikeAndWave || firstHz > FASTEST_PATTING_HZ) && draws.chance(0.5);
    double unrest = regular ? draws.between(0, 0.4) : 1;
    double lastHz = firstHz * (1 + unrest * (paceChange(spikeAndWave, firstHz, draws) - 1));
    double uv = over.usualUv * (spikeAndWave ? draws.logUniform(4, 20) : draws.logUniform(2.5, 12));
    double growSeconds =
        spikeAndWave || regular ? draws.logUniform(0.2, 3) : draws.logUniform(3, 20);
    DoubleUnaryOperator size =
        t -> uv * Math.min(1, 3 * t / growSeconds) * (0.4 + 0.6 * Math.min(1, t / growSeconds));
    double[] cycles = cycles(over, firstHz, lastHz, unrest * draws.between(0.02, 0.12));
    Supplier<DoubleUnaryOperator> shapes =
        () -> spikeAndWave ? spikeAndWave(firstHz, unrest, draws) : sharpRhythm(draws);
    DoubleUnaryOperator shared = shapes.get();
    // Several patches of cortex take part, each with its own lag and its own waxing and waning.
    for (int patch = regular ? (int) draws.between(1, 4) : 3; patch > 0; patch--) {
      double lagCycles = draws.between(0, spikeAndWave ? 0.15 : 0.5);
      DoubleUnaryOperator shape = regular ? shared : shapes.get();
      DoubleUnaryOperator swell = over.swell(unrest * draws.between(0.1, 0.4));
      over.add(
          over.field(),
          t ->
              0.7
                  * size.applyAsDouble(t)
                  * swell.applyAsDouble(t)
                  * shape.applyAsDouble(cycles[(int) Math.round(t * over.rateHz)] + lagCycles));
    }
    double noiseShare = regular ? 0 : draws.between(0, 0.25);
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

  /** The cycles up to each frame of a rhythm that glides, and whose pace wavers by a share. */
  private static double[] cycles(Overlay over, double firstHz, double lastHz, double waver) {
    DoubleUnaryOperator pace = over.cycles(1, waver);
    double[] cycles = new double[(int) (over.seconds() * over.rateHz) + 2];
    double before = 0;
    for (int frame = 1; frame < cycles.length; frame++) {
      double now = pace.applyAsDouble(frame);
      double hz = firstHz + (lastHz - firstHz) * frame / cycles.length;
      cycles[frame] = cycles[frame - 1] + hz * (now - before);
      before = now;
    }
    return cycles;
  }

  /** Seizures slow down, except for rhythms that begin as delta. */
  private static double paceChange(boolean spikeAndWave, double firstHz, RandomDraws draws) {
    if (spikeAndWave) {
      return draws.between(0.6, 0.9);
    }
    return firstHz < 3 ? draws.between(1.2, 2) : draws.between(0.4, 0.8);
  }

  /** One to three spikes before each slow wave, of another size and place in every cycle. */
  private static DoubleUnaryOperator spikeAndWave(double hz, double unrest, RandomDraws draws) {
    double width = hz * draws.between(0.01, 0.022);
    int spikes = draws.chance(0.5) ? 1 : (int) draws.between(2, 4);
    double height = draws.between(1, 3.5);
    double rebound = draws.between(0, 0.7);
    double unsteady = unrest * draws.between(0.1, 0.6);
    double[][] heights = new double[MOST_CYCLES][spikes];
    double[][] places = new double[MOST_CYCLES][spikes];
    for (int cycle = 0; cycle < heights.length; cycle++) {
      for (int i = 0; i < spikes; i++) {
        heights[cycle][i] = height * Math.max(0, 1 + unsteady * draws.noise());
        places[cycle][i] = width * (3 + 4.5 * i + 2 * unsteady * draws.noise());
      }
    }
    return cycles -> {
      int cycle = (int) cycles % heights.length;
      double sum = -sin(TURN * cycles);
      for (int i = 0; i < spikes; i++) {
        double x = (cycles % 1 - places[cycle][i]) / width;
        sum += heights[cycle][i] * (exp(-x * x) - rebound * exp(-(x - 2) * (x - 2)));
      }
      return sum;
    };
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
