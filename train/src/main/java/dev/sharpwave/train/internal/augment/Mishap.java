package dev.sharpwave.train.internal.augment;

import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;

import dev.sharpwave.simulate.internal.RandomDraws;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** What changes the EEG for a while and is no seizure. Each is a family of sizes and rhythms. */
public enum Mishap {
  GAIN(Mishap::gain),
  CAUTERY(Mishap::cautery),
  PATTING(Mishap::patting),
  SWAYING(Mishap::swaying),
  CHEWING(Mishap::chewing),
  LOOSE_REFERENCE(Mishap::looseReference),
  ZERO_FILLED_DROPOUTS(Mishap::dropouts),
  FALLING_ASLEEP(Mishap::fallingAsleep),
  SPINDLES_AND_K_COMPLEXES(Mishap::lightSleep),
  SLOW_WAVE_SLEEP(Mishap::slowWaveSleep),
  AROUSAL(Mishap::arousal),
  EYES_CLOSING(Mishap::eyesClosing),
  BLINKING(Mishap::blinking),
  PLUGGING_IN(Mishap::unplugged);

  private static final double TURN = 2 * Math.PI;

  @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method.
  private final Consumer<Overlay> change;

  Mishap(Consumer<Overlay> change) {
    this.change = change;
  }

  /** A copy of a clip with one member of this family between two times. */
  Clip layOver(Clip clip, double fromSeconds, double toSeconds, RandomDraws draws) {
    Overlay overlay =
        this == PLUGGING_IN
            ? new Overlay(clip, 0, fromSeconds, draws)
            : new Overlay(clip, fromSeconds, toSeconds, draws);
    change.accept(overlay);
    return overlay.result();
  }

  private static void gain(Overlay over) {
    double gain = over.draws.logUniform(1.5, 5);
    DoubleUnaryOperator ramp =
        over.ramp(over.draws.chance(0.8) ? 0.01 : over.draws.logUniform(0.1, 1));
    over.change(over.everywhere(), (t, uv) -> uv * (1 + (gain - 1) * ramp.applyAsDouble(t)));
  }

  private static void cautery(Overlay over) {
    RandomDraws draws = over.draws;
    double uv = over.usualUv * draws.logUniform(4, 100);
    DoubleUnaryOperator on = over.spells(draws.logUniform(1, 40), draws.logUniform(0.5, 6));
    double lowHz = draws.logUniform(0.5, 30);
    if (draws.chance(0.5)) {
      over.addNoise(over.everywhere(), lowHz, 1000, t -> uv * on.applyAsDouble(t));
    } else {
      DoubleUnaryOperator noise = over.noise(lowHz, 1000);
      over.add(over.field(), t -> uv * on.applyAsDouble(t) * noise.applyAsDouble(t));
    }
  }

  private static void patting(Overlay over) {
    RandomDraws draws = over.draws;
    double uv = over.usualUv * draws.logUniform(2, 25);
    DoubleUnaryOperator cycles =
        over.cycles(draws.between(0.8, 3.3), draws.chance(0.4) ? 0 : draws.between(0, 0.1));
    DoubleUnaryOperator swell = over.swell(draws.chance(0.4) ? 0 : draws.between(0, 0.3));
    DoubleUnaryOperator ramp = over.ramp(draws.logUniform(0.05, 3));
    DoubleUnaryOperator shape = repeatedShape(draws);
    over.add(
        over.field(),
        t ->
            uv
                * ramp.applyAsDouble(t)
                * swell.applyAsDouble(t)
                * shape.applyAsDouble(cycles.applyAsDouble(t) % 1));
  }

  /** Patting that each lead follows in its own time, so that it seems to have many sources. */
  private static void swaying(Overlay over) {
    RandomDraws draws = over.draws;
    double hz = draws.between(0.8, 3.4);
    int power = 2 * (int) draws.between(1, 4);
    double uv = over.usualUv * draws.logUniform(2, 25);
    for (int channel = 0; channel < over.channels(); channel++) {
      double[] lead = new double[over.channels()];
      lead[channel] = uv * draws.logUniform(0.3, 1);
      double lag = draws.between(0, 1);
      over.add(lead, t -> StrictMath.pow(sin(Math.PI * (hz * t + lag)), power));
    }
  }

  /** One cycle, from 0 to 1: a wave with harmonics, a bump, or a knock that rings. */
  private static DoubleUnaryOperator repeatedShape(RandomDraws draws) {
    double kind = draws.between(0, 1);
    if (kind < 0.5) {
      double second = draws.chance(0.3) ? 0 : draws.between(0, 0.6);
      double third = second * draws.between(0, 0.7);
      double phase = draws.between(0, TURN);
      return x ->
          sin(TURN * x)
              + second * sin(2 * TURN * x + phase)
              + third * sin(3 * TURN * x + 2 * phase);
    }
    double width = draws.logUniform(0.04, 0.2);
    if (kind < 0.8) {
      double rebound = draws.between(0, 1);
      return x -> 2 * (bump((x - 0.35) / width) - rebound * bump((x - 0.35) / width - 1.5));
    }
    double rings = draws.between(1, 5);
    return x -> 2 * exp(-x / (1.5 * width)) * sin(TURN * rings * x);
  }

  private static void chewing(Overlay over) {
    RandomDraws draws = over.draws;
    double hz = draws.between(0.8, 3);
    DoubleUnaryOperator pace = over.cycles(hz, draws.chance(0.3) ? 0 : draws.between(0, 0.12));
    double[] cycles =
        IntStream.range(0, (int) (over.seconds() * over.rateHz) + 2)
            .mapToDouble(pace::applyAsDouble)
            .toArray();
    DoubleUnaryOperator phase = t -> cycles[(int) Math.round(t * over.rateHz)] % 1;
    double width = draws.between(0.1, 0.3);
    double muscleUv = over.usualUv * draws.logUniform(2, 25);
    double slowUv = over.usualUv * draws.logUniform(0.5, 10);
    double[] field = over.field();
    over.addNoise(
        field,
        draws.logUniform(8, 30),
        200,
        t -> muscleUv * bump((phase.applyAsDouble(t) - 0.5) / width));
    over.add(field, t -> slowUv * cos(TURN * phase.applyAsDouble(t)));
  }

  private static void looseReference(Overlay over) {
    RandomDraws draws = over.draws;
    double uv = over.usualUv * draws.logUniform(3, 40);
    double mismatch = draws.chance(0.5) ? 0 : draws.between(0, 0.25);
    double[] weights =
        Arrays.stream(over.everywhere()).map(one -> one + mismatch * draws.noise()).toArray();
    DoubleUnaryOperator slow = over.noise(draws.logUniform(0.1, 1), draws.logUniform(1.5, 20));
    DoubleUnaryOperator swell = over.swell(draws.between(0, 0.7));
    double popsHz = draws.chance(0.5) ? 0 : draws.logUniform(0.2, 3);
    double keep = 1 - 1 / (over.rateHz * draws.logUniform(0.05, 1));
    double[] pop = {0};
    over.add(
        weights,
        t -> {
          pop[0] = keep * pop[0] + (draws.chance(popsHz / over.rateHz) ? 2 * draws.noise() : 0);
          return uv * (swell.applyAsDouble(t) * slow.applyAsDouble(t) + pop[0]);
        });
  }

  /** Zero is far from the signal wherever the amplifier has an offset. */
  private static void dropouts(Overlay over) {
    RandomDraws draws = over.draws;
    double offsetUv = over.usualUv * draws.logUniform(0.3, 100);
    double lengthSeconds = draws.logUniform(0.01, 1);
    DoubleUnaryOperator irregular = over.spells(lengthSeconds, draws.logUniform(0.2, 4));
    double periodSeconds = lengthSeconds + draws.logUniform(0.2, 3);
    DoubleUnaryOperator out =
        draws.chance(0.5) ? irregular : t -> t % periodSeconds < lengthSeconds ? 1 : 0;
    over.change(over.everywhere(), (t, uv) -> out.applyAsDouble(t) > 0 ? 0 : uv);
    over.add(over.field(), t -> out == irregular ? 0 : offsetUv * out.applyAsDouble(t));
  }

  /** Alpha fades, and theta takes its place. */
  private static void fallingAsleep(Overlay over) {
    RandomDraws draws = over.draws;
    DoubleUnaryOperator ramp = over.ramp(draws.logUniform(3, 60));
    double fade = draws.between(0.3, 0.9);
    over.boost(7.5, 13, t -> -fade * ramp.applyAsDouble(t));
    double uv = over.usualUv * draws.logUniform(0.5, 2);
    double lowHz = draws.between(2, 4.5);
    addWidespread(over, lowHz, draws.between(6.5, 8), t -> uv * ramp.applyAsDouble(t));
  }

  private static void lightSleep(Overlay over) {
    RandomDraws draws = over.draws;
    if (draws.chance(0.5)) {
      fallingAsleep(over);
    }
    double spindleHz = draws.between(11, 15.5);
    double spindleUv = draws.chance(0.25) ? 0 : over.usualUv * draws.logUniform(1.5, 8);
    DoubleUnaryOperator spindle =
        repeated(draws, draws.between(0.7, 2.5), draws.logUniform(0.5, 6));
    over.add(
        over.field(),
        t -> spindleUv * sin(Math.PI * spindle.applyAsDouble(t)) * sin(TURN * spindleHz * t));
    double complexUv =
        spindleUv > 0 && draws.chance(0.4) ? 0 : over.usualUv * draws.logUniform(4, 20);
    DoubleUnaryOperator complex = repeated(draws, draws.between(0.6, 1.5), draws.logUniform(1, 10));
    over.add(
        over.field(),
        t -> {
          double x = complex.applyAsDouble(t);
          return complexUv * sin(TURN * x) * sin(Math.PI * x) * (1.4 - x);
        });
  }

  /** How far through its present occurrence something is, from 0 to 1; 0 between occurrences. */
  private static DoubleUnaryOperator repeated(
      RandomDraws draws, double seconds, double pauseSeconds) {
    double[] start = {0};
    return t -> {
      if (t > start[0] + seconds) {
        start[0] = t + pauseSeconds * draws.logUniform(0.5, 2);
      }
      return Math.max(0, t - start[0]) / seconds;
    };
  }

  private static void slowWaveSleep(Overlay over) {
    RandomDraws draws = over.draws;
    DoubleUnaryOperator ramp = over.ramp(draws.logUniform(1, 60));
    double uv = over.usualUv * draws.logUniform(1.5, 8);
    addWidespread(
        over, draws.between(0.4, 0.9), draws.logUniform(1.5, 3.5), t -> uv * ramp.applyAsDouble(t));
    // In sleep the fast waves fade. As anaesthesia sets in they grow.
    double change = draws.chance(0.35) ? draws.between(0.3, 2.5) : -draws.between(0, 0.7);
    over.boost(8, change > 0 ? draws.between(13, 25) : 40, t -> change * ramp.applyAsDouble(t));
  }

  /** Muscle, movement and faster rhythms, all at once. */
  private static void arousal(Overlay over) {
    RandomDraws draws = over.draws;
    DoubleUnaryOperator ramp = over.ramp(draws.logUniform(0.2, 2));
    double muscleUv = over.usualUv * draws.logUniform(0.5, 6);
    DoubleUnaryOperator swell = over.swell(draws.between(0, 0.5));
    over.addNoise(
        over.field(),
        draws.between(14, 30),
        200,
        t -> muscleUv * ramp.applyAsDouble(t) * swell.applyAsDouble(t));
    double movementUv = over.usualUv * draws.logUniform(0.5, 10);
    double movementSeconds = draws.logUniform(0.5, 4);
    over.addNoise(over.field(), 0.3, 3, t -> movementUv * exp(-t / movementSeconds));
    eyesClosing(over);
  }

  private static void eyesClosing(Overlay over) {
    RandomDraws draws = over.draws;
    DoubleUnaryOperator ramp = over.ramp(draws.logUniform(0.3, 3));
    if (draws.chance(0.5)) {
      double gain = draws.logUniform(0.5, 3);
      over.boost(8, draws.between(11, 14), t -> gain * ramp.applyAsDouble(t));
    } else {
      double uv = over.usualUv * draws.logUniform(0.5, 3);
      double hz = draws.between(8.5, 11.5);
      double halfWidthHz = draws.logUniform(0.2, 1.5);
      addWidespread(over, hz - halfWidthHz, hz + halfWidthHz, t -> uv * ramp.applyAsDouble(t));
    }
  }

  /** Noise in a band from a few broad sources, or of its own on each channel. */
  private static void addWidespread(
      Overlay over, double lowHz, double highHz, DoubleUnaryOperator uv) {
    if (over.draws.chance(0.4)) {
      over.addNoise(over.everywhere(), lowHz, highHz, t -> 0.8 * uv.applyAsDouble(t));
      return;
    }
    for (int source = (int) over.draws.between(0, 3); source < 3; source++) {
      DoubleUnaryOperator noise = over.noise(lowHz, highHz);
      over.add(over.field(), t -> uv.applyAsDouble(t) * noise.applyAsDouble(t));
    }
  }

  private static void blinking(Overlay over) {
    RandomDraws draws = over.draws;
    double uv = over.usualUv * draws.logUniform(10, 100);
    DoubleUnaryOperator blink =
        repeated(draws, draws.between(0.2, 0.45), draws.logUniform(0.03, 0.4));
    DoubleUnaryOperator swell = over.swell(0.3);
    double skew = draws.between(0.4, 1);
    DoubleUnaryOperator highPass = over.highPass(draws.logUniform(0.1, 1.5));
    over.add(
        over.fieldAt(0, 1.2, draws.between(0.5, 1.1)),
        t -> {
          double rise = sin(Math.PI * StrictMath.pow(blink.applyAsDouble(t), skew));
          return highPass.applyAsDouble(uv * swell.applyAsDouble(t) * rise * rise);
        });
  }

  /** Open inputs, which give anything from a faint hiss to huge drift. */
  private static void unplugged(Overlay over) {
    double uv = over.usualUv * over.draws.logUniform(0.02, 30);
    over.change(over.everywhere(), (t, old) -> 0);
    over.addNoise(over.everywhere(), 0.3, over.draws.logUniform(2, 200), t -> uv);
  }

  private static double bump(double x) {
    return exp(-x * x);
  }
}
