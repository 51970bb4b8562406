package dev.sharpwave.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.dsp.internal.ReferenceVectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultitaperTest {
  private static final ReferenceVectors SCIPY =
      new ReferenceVectors(Multitaper.class, "multitaper.txt");
  private static final List<String> NAMES = Multitaper.featureNames();

  @ParameterizedTest
  @CsvSource({"8, 1.5, 8", "65, 2.5, 4", "256, 2, 3", "4097, 4, 7"})
  void tapersAreSciPys(int length, double timeBandwidth, int count) {
    float[] expected = SCIPY.get("tapers-" + length);
    int at = 0;
    for (double[] taper : Multitaper.tapers(length, timeBandwidth, count)) {
      // The sign of a poorly concentrated taper is a matter of convention.
      double sign = length == 8 ? Math.signum(taper[0] * expected[at]) : 1;
      for (int i = 0; i < length; i += 1 + length / 100) {
        assertThat(sign * taper[i]).isCloseTo(expected[at++], within(1e-7));
      }
    }
    assertThat(at).isEqualTo(expected.length);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 900})
  void spectraAndFeaturesAreSciPys(int length) {
    Multitaper method = Multitaper.of(Arrays.copyOf(SCIPY.get("input"), length), 256);
    assertLike(method.powerSpectrum(), SCIPY.get("power-" + length));
    double[][] frames = method.spectrogram();
    assertLike(frames[frames.length - 1], SCIPY.get("last-frame-" + length));
    assertThat(method.features()).containsExactly(SCIPY.get("features-" + length), within(2e-5f));
    assertThat(NAMES).hasSize(105).doesNotHaveDuplicates();
  }

  private static void assertLike(double[] actual, float[] expected) {
    assertThat(actual).hasSize(expected.length);
    for (int i = 0; i < actual.length; i++) {
      assertThat(actual[i] / expected[i]).isCloseTo(1, within(1e-6));
    }
  }

  @Test
  void aSineHasItsPowerAtItsFrequency() {
    Multitaper method =
        Multitaper.of(sampled(t -> 20 * Math.sin(2 * Math.PI * 10 * t), 173.61, 10), 173.61);
    assertThat(DoubleStream.of(method.powerSpectrum()).sum() * 0.5).isCloseTo(200, within(2.0));
    assertThat(method.features()[NAMES.indexOf("power_alpha_centroid_hz")])
        .isCloseTo(10, within(0.02f));
  }

  @ParameterizedTest
  @ValueSource(doubles = {128, 173.61, 200, 250, 512, 2000, 30_000})
  void neitherTheRateNorAnOffsetMatters(double rateHz) {
    DoubleUnaryOperator wave = background(1);
    float[] expected = Multitaper.of(sampled(wave, 256, 4.1), 256).features();
    float[] shifted = sampled(wave.andThen(microvolts -> microvolts + 30_000), rateHz, 4.1);
    assertThat(Multitaper.of(shifted, rateHz).features()).containsExactly(expected, within(0.05f));
  }

  @Test
  void whatLiesAboveTheBandsDoesNotFoldIntoThem() {
    DoubleUnaryOperator wave = background(1);
    float[] noisy =
        sampled(t -> wave.applyAsDouble(t) + 30 * Math.sin(2 * Math.PI * 240 * t), 2000, 4.1);
    assertThat(Multitaper.of(noisy, 2000).features())
        .containsExactly(Multitaper.of(sampled(wave, 256, 4.1), 256).features(), within(0.05f));
  }

  @Test
  void aSteadySignalGivesTheSameFeaturesAtAnotherLength() {
    float[] period = sampled(background(2), 256, 3);
    assertThat(Multitaper.of(repeated(period, 8), 256).features())
        .containsExactly(Multitaper.of(repeated(period, 14), 256).features(), within(0.1f));
  }

  @Test
  void gainShiftsOnlyTheFeaturesOfSize() {
    float[] plain = Multitaper.of(sampled(background(3), 200, 5), 200).features();
    float[] faint =
        Multitaper.of(sampled(background(3).andThen(v -> 1e-6 * v), 200, 5), 200).features();
    for (int f = 0; f < plain.length; f++) {
      String name = NAMES.get(f);
      int power =
          name.equals("bispectrum_mean")
              ? 3
              : name.matches(".*_(mean|deviation|peak|moment.|rms|energy)") ? 2 : 0;
      assertThat((double) faint[f] - plain[f])
          .as(name)
          .isCloseTo(power * Math.log(1e-6), within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {120, 256, 1000})
  void oddSignalsGiveFiniteFeatures(double rateHz) {
    List<DoubleUnaryOperator> waves =
        List.of(t -> t == 0 ? 1e5 : 0, t -> t > 3.05 ? 1e-30 : 0, t -> t, t -> t < 1 ? -1e5 : 1e5);
    for (DoubleUnaryOperator wave : waves) {
      for (float feature : Multitaper.of(sampled(wave, rateHz, 3.1), rateHz).features()) {
        assertThat(feature).isFinite();
      }
    }
  }

  @Test
  void saysWhatItCannotUse() {
    float[] good = sampled(background(1), 256, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Multitaper.of(good, 100))
        .withMessageContaining("at least 120 Hz");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Multitaper.of(good, 1000))
        .withMessageContaining("0.5 s");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Multitaper.of(new float[256], 256))
        .withMessageContaining("flat");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Multitaper.tapers(8, 4, 1))
        .withMessageContaining("half of the length");
  }

  /** Sines up to 58 Hz whose sizes fall with their frequency, as EEG's do. */
  private static DoubleUnaryOperator background(long seed) {
    var random = new Random(seed);
    double[] hz = random.doubles(120, 0.5, 58).toArray();
    double[] phases = random.doubles(hz.length, 0, 2 * Math.PI).toArray();
    return t -> {
      double sum = 0;
      for (int i = 0; i < hz.length; i++) {
        sum += 50 / hz[i] * Math.sin(2 * Math.PI * hz[i] * t + phases[i]);
      }
      return sum;
    };
  }

  private static float[] sampled(DoubleUnaryOperator wave, double rateHz, double seconds) {
    float[] samples = new float[(int) Math.round(seconds * rateHz)];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) wave.applyAsDouble(i / rateHz);
    }
    return samples;
  }

  private static float[] repeated(float[] period, int times) {
    float[] samples = new float[period.length * times];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = period[i % period.length];
    }
    return samples;
  }
}
