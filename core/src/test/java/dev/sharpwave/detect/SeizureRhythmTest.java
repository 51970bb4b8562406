package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What tells a seizure's rhythm from one that is laid over the EEG, such as patting. */
class SeizureRhythmTest {
  private static final double TURN = 2 * Math.PI;
  private static final int RATE_HZ = 250;
  private static final double ONSET_SECONDS = 60;

  private static Clip twoPairsOfNoise() {
    Random random = new Random(1);
    return new Clip(
            SignalSpec.of(RATE_HZ, List.of("C3-P3", "C4-P4")),
            new float[2 * 120 * RATE_HZ],
            List.of())
        .changed(-1, (t, uv) -> 10 * random.nextGaussian());
  }

  private static double meanOf(String feature, Clip clip) {
    List<Float> values = new ArrayList<>();
    clip.detect(
        builder ->
            builder
                .mains(Mains.OFF)
                .detect(EventKind.SEIZURE)
                .classifier(
                    EventKind.SEIZURE,
                    List.of(feature),
                    features -> {
                      values.add(features[0]);
                      return 0;
                    }));
    return values.stream().skip(20).mapToDouble(value -> value).average().orElseThrow();
  }

  @Test
  void aSteadyRhythmHasItsPeriodAndRepeats() {
    Clip noise = twoPairsOfNoise();
    // One cycle is 60 of the 75 samples a second.
    Clip steady = noise.changed(-1, (t, uv) -> uv + 200 * Math.sin(TURN * 1.25 * t));

    assertThat(Math.pow(2, meanOf("cycle_octaves_8", steady))).isCloseTo(60, within(1.0));
    assertThat(meanOf("cycle_unrepeated_8", steady)).isLessThan(-7);
    assertThat(meanOf("cycle_unrepeated_8", noise)).isGreaterThan(-1);
  }

  @Test
  void oneSourceIsCoherentInItsOwnBandAtAnyPhase() {
    Clip shifted =
        twoPairsOfNoise()
            .changed(0, (t, uv) -> uv + 100 * Math.sin(TURN * 6 * t))
            .changed(1, (t, uv) -> uv + 60 * Math.cos(TURN * 6 * t));

    assertThat(meanOf("incoherence_2", shifted)).isLessThan(-6);
    assertThat(meanOf("incoherence_5", shifted)).isGreaterThan(-0.5);
    assertThat(meanOf("correlation", shifted)).isLessThan(0.1);
  }

  @Test
  void noiseOnBothPairsHasTheCoherenceOfItsShare() {
    Random random = new Random(2);
    double[] shared = random.doubles(120 * RATE_HZ).map(u -> 30 * random.nextGaussian()).toArray();
    Clip clip =
        twoPairsOfNoise().changed(-1, (t, uv) -> uv + shared[(int) Math.round(t * RATE_HZ)]);

    // Nine tenths of each pair's power are shared, so the squared coherence is 0.81.
    assertThat(Math.pow(2, meanOf("incoherence_5", clip))).isCloseTo(0.19, within(0.03));
  }

  /** Each site gets its own wave for some seconds. */
  private static Heard laidOver(int seed, double seconds, Wave wave) {
    Clip clip =
        Clip.of(
            Simulator.builder().seed(seed).sampleRateHz(RATE_HZ).channels(19).scalp().build(), 110);
    Random random = new Random(seed);
    for (int channel = 0; channel < 19; channel++) {
      DoubleUnaryOperator own = wave.at(random);
      clip =
          clip.changed(
              channel,
              (t, uv) ->
                  t < ONSET_SECONDS || t > ONSET_SECONDS + seconds
                      ? uv
                      : uv + own.applyAsDouble(t - ONSET_SECONDS));
    }
    return clip.detect(builder -> builder.detect(EventKind.SEIZURE));
  }

  private interface Wave {
    DoubleUnaryOperator at(Random random);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3, 4})
  void twelveSecondsOfSpikeAndWaveThatBeginAtOnceRaiseAnAlarm(double firstHz) {
    Wave spikeAndWave =
        random -> {
          double uv = random.nextDouble(150, 400);
          double lag = random.nextDouble(0.06);
          return t -> {
            double phase = (firstHz * t * (1 - 0.008 * t) + lag) % 1;
            double spike = (phase - 0.12) / (0.015 * firstHz);
            return uv * (1.5 * Math.exp(-spike * spike) - 0.7 * Math.sin(TURN * phase));
          };
        };
    assertThat(laidOver((int) firstHz, 12, spikeAndWave).notices)
        .first()
        .satisfies(
            alarm -> assertThat(alarm.detectedAtSeconds() - ONSET_SECONDS).isBetween(0.0, 12.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 3})
  void pattingRaisesNoneEvenIfEachLeadSwaysInItsOwnTime(double hz) {
    Wave patting =
        random -> {
          double uv = random.nextDouble(50, 200);
          double lag = random.nextDouble();
          return t -> uv * Math.pow(Math.sin(Math.PI * (hz * t + lag)), 4);
        };
    assertThat(laidOver((int) hz, 40, patting).notices).isEmpty();
  }
}
