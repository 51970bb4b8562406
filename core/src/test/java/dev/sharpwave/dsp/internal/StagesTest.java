package dev.sharpwave.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.kernel.internal.Fft;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The resampler, notch, spectrum and baseline, against closed forms and JTransforms. */
class StagesTest {
  @ParameterizedTest
  @CsvSource({"2000, 450", "2048, 90", "1000, 250", "250, 70", "32000, 400", "4999.7, 300"})
  void theResamplerKeepsAToneInSizeAndTime(double rateHz, double hz) {
    assertThat(resamplingError(rateHz, tone(hz), tone(hz))).isLessThan(0.015);
  }

  @ParameterizedTest
  @CsvSource({"2000, 760", "4096, 1100", "32000, 9000"})
  void theResamplerRemovesWhatWouldAlias(double rateHz, double hz) {
    assertThat(resamplingError(rateHz, tone(hz), t -> 0)).isLessThan(0.005);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 9})
  void theNotchRemovesEachHarmonic(int harmonic) {
    assertThat(notchGain(true, 50 * harmonic)).isLessThan(0.001);
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 40, 135, 470})
  void theNotchKeepsWhatLiesBetween(double hz) {
    assertThat(notchGain(false, hz)).isCloseTo(1, within(0.08));
  }

  @ParameterizedTest
  @CsvSource({"300, 50", "300, 60", "600, 50", "600, 60", "1200, 50", "1200, 60"})
  void theNotchDoesNotWeakenSlowWaves(int rateHz, int mainsHz) {
    for (double hz : new double[] {0.2, 0.5, 1, 2, 4, 8}) {
      DoubleUnaryOperator slow = tone(hz);
      float[] out =
          notched(rateHz, t -> slow.applyAsDouble(t) + tone(mainsHz).applyAsDouble(t), mainsHz);
      for (int n = 5 * rateHz; n < out.length; n++) {
        assertThat((double) out[n])
            .as("%s Hz", hz)
            .isCloseTo(slow.applyAsDouble((double) n / rateHz), within(0.01));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"300, 0", "1200, 0", "300, 100", "600, 100", "1200, 100"})
  void theAutomaticNotchLeavesALaneWithoutHumAloneWhateverItsSlowWaves(int rateHz, double size) {
    float[] in = new float[10 * rateHz];
    Random random = new Random(1);
    for (int n = 0; n < in.length; n++) {
      in[n] = (float) (random.nextGaussian() + size * tone(0.8).applyAsDouble((double) n / rateHz));
    }
    float[] out = notched(rateHz, t -> in[(int) Math.round(t * rateHz)], 50, 60);
    assertThat(Arrays.copyOfRange(out, 2 * rateHz, in.length))
        .isEqualTo(Arrays.copyOfRange(in, 2 * rateHz, in.length));
  }

  @ParameterizedTest
  @CsvSource({"300, 50", "300, 60", "1200, 150", "1200, 420", "1200, 300"})
  void theAutomaticNotchFindsHumAsWeakAsTheNoiseAndSubtractsItOnce(int rateHz, double hz) {
    Random random = new Random(1);
    float[] out = notched(rateHz, t -> random.nextGaussian() + tone(hz).applyAsDouble(t), 50, 60);
    double left = 0;
    for (int n = 5 * rateHz; n < out.length; n++) {
      left += out[n] * tone(hz).applyAsDouble((double) n / rateHz) / (2.5 * rateHz);
    }
    assertThat(left).isCloseTo(0, within(0.03));
  }

  @Test
  void theNotchHardlyRingsAfterAHugeSpike() {
    Random random = new Random(2);
    float[] out = notched(1200, t -> random.nextGaussian() + (t == 5 ? 10_000 : 0), 50);
    for (int n = 6001; n < 7000; n++) {
      assertThat(Math.abs(out[n])).isLessThan(5);
    }
  }

  @ParameterizedTest
  @CsvSource({"64, 64", "256, 192", "256, 128"})
  void theSpectrumIsThatOfJTransforms(int size, int length) {
    int lanes = 37;
    float[][] rows = new float[length + 5][lanes];
    float[] taper = new float[length];
    Random random = new Random(3);
    for (int n = 0; n < length; n++) {
      taper[n] = random.nextFloat();
      for (int lane = 0; lane < lanes; lane++) {
        rows[n + 5][lane] = (float) random.nextGaussian();
      }
    }
    var fft = new Fft(size, taper, lanes);
    fft.transform(rows, 5);
    for (int lane = 0; lane < lanes; lane++) {
      double[] x = new double[size];
      for (int i = 0; i < length; i++) {
        x[i] = rows[5 + i][lane] * taper[i];
      }
      new DoubleFFT_1D(size).realForward(x);
      assertThat((double) fft.real(0)[lane]).isCloseTo(x[0], within(1e-3));
      for (int bin = 1; bin < size / 2; bin++) {
        assertThat((double) fft.real(bin)[lane]).isCloseTo(x[2 * bin], within(1e-3));
        assertThat((double) fft.imaginary(bin)[lane]).isCloseTo(-x[2 * bin + 1], within(1e-3));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 1000})
  void selectingAgreesWithSortingWhateverTheTies(int levels) {
    Random random = new Random(levels);
    for (int count = 1; count < 60; count++) {
      float[] values = new float[count];
      for (int i = 0; i < count; i++) {
        values[i] = random.nextInt(levels) - 1;
      }
      float[] sorted = values.clone();
      Arrays.sort(sorted);
      for (int rank = 0; rank < count; rank++) {
        assertThat(Quantiles.select(values.clone(), count, rank)).isEqualTo(sorted[rank]);
      }
    }
  }

  @Test
  void theBaselineIsUsableAfterTwoSecondsAndHoldsUnderSpikes() {
    int lanes = 200;
    LearningRates learning = new LearningRates(lanes);
    Baseline baseline = new Baseline(learning, Baseline.ENVELOPE_SHARE);
    boolean[] live = new boolean[lanes];
    Arrays.fill(live, true);
    Random random = new Random(4);
    float[] power = new float[lanes];
    for (int update = 1; update <= 6000; update++) {
      boolean spike = update > 160 && update % 100 < 7;
      for (int lane = 0; lane < lanes; lane++) {
        power[lane] = (float) Math.sqrt(25 * random.nextExponential() * (spike ? 10_000 : 1));
      }
      learning.plan(update, live);
      baseline.learn(update, learning.weights(update), power, new float[lanes], power);
      if (update % LearningRates.HOPS_PER_ROUND == 0) {
        learning.endRound(List.of(baseline));
      }
      if (update == 160 || update == 6000) {
        for (int lane = 0; lane < lanes; lane++) {
          assertThat(baseline.mean(lane)).isBetween(25 / 1.6f, 25 * 1.6f);
        }
      }
    }
  }

  private static DoubleUnaryOperator tone(double hz) {
    return t -> Math.sin(2 * Math.PI * hz * t + 1);
  }

  private static double resamplingError(
      double rateHz, DoubleUnaryOperator in, DoubleUnaryOperator expected) {
    double slowerHz = Math.min(rateHz, 1200);
    Resampler resampler = new Resampler(rateHz, 1200, slowerHz / 2, 7 / slowerHz, 1);
    Rows rows = new Rows(1, 1).keep(resampler.depth());
    Rows out = new Rows(1200, 1);
    for (int n = 0; n < rateHz; n++) {
      rows.next()[0] = (float) in.applyAsDouble(n / rateHz);
      resampler.advance(rows, out);
    }
    assertThat(out.end()).isGreaterThan(1150);
    float[] atOnce = resampler.apply(n -> in.applyAsDouble(n / rateHz), 1150);
    double worst = 0;
    for (int n = 120; n < atOnce.length; n++) {
      assertThat(atOnce[n]).isCloseTo(out.at(n)[0], within(1e-5f));
      worst = Math.max(worst, Math.abs(out.at(n)[0] - expected.applyAsDouble(n / 1200.0)));
    }
    return worst;
  }

  private static double notchGain(boolean automatic, double hz) {
    float[] out = automatic ? notched(1200, tone(hz), 50, 60) : notched(1200, tone(hz), 50);
    return Math.sqrt(2 * Stretches.meanSquare(out, 2400, 3599));
  }

  /** Ten seconds of a signal through the notch. */
  private static float[] notched(int rateHz, DoubleUnaryOperator signal, int... mainsHz) {
    var in = new Rows(1, 1);
    var notch = new MainsNotch(in, 1, rateHz, mainsHz);
    float[] out = new float[10 * rateHz];
    for (int n = 0; n < out.length; n++) {
      in.next()[0] = (float) signal.applyAsDouble((double) n / rateHz);
      notch.advance();
      out[n] = notch.output().at(n)[0];
      if ((n + 1) % (rateHz / 20) == 0) {
        notch.endRound();
      }
    }
    return out;
  }
}
