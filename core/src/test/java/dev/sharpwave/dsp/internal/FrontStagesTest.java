package dev.sharpwave.dsp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.kernel.internal.Kernels;
import dev.sharpwave.kernel.internal.Stft;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The resampler, notch, spectrum and baseline, against closed forms and JTransforms. */
class FrontStagesTest {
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
  @ValueSource(doubles = {10, 40, 135, 470})
  void theNotchKeepsWhatLiesBetween(double hz) {
    assertThat(notchGain(false, hz)).isCloseTo(1, within(0.08));
  }

  @Test
  void theAutomaticNotchLeavesALaneWithoutHumAlone() {
    MainsNotch notch = new MainsNotch(24, true, 2);
    Random random = new Random(1);
    double humLeft = 0;
    for (int n = 0; n < 12_000; n++) {
      float noise = (float) random.nextGaussian();
      double hum = tone(150).applyAsDouble(n / 1200.0);
      float[] row = {noise, noise + (float) hum};
      notch.step(row);
      if (n >= 6000) {
        assertThat(row[0]).isEqualTo(noise);
        humLeft += row[1] * hum / 3000;
      }
    }
    assertThat(humLeft).isCloseTo(0, within(0.03));
  }

  @Test
  void theNotchHardlyRingsAfterAHugeSpike() {
    MainsNotch notch = new MainsNotch(24, false, 1);
    Random random = new Random(2);
    for (int n = 0; n < 7000; n++) {
      float[] row = {(float) random.nextGaussian() + (n == 6000 ? 10_000 : 0)};
      notch.step(row);
      if (n > 6000) {
        assertThat(Math.abs(row[0])).isLessThan(5);
      }
    }
  }

  @Test
  void theSpectrumIsThatOfJTransforms() {
    int lanes = 37;
    Rows rows = new Rows(128, lanes);
    Random random = new Random(3);
    for (int n = 0; n < 200; n++) {
      for (int lane = 0; lane < lanes; lane++) {
        rows.at(n)[lane] = (float) random.nextGaussian();
      }
    }
    Stft stft = Kernels.CHOSEN.stft(lanes);
    float[] power = new float[31 * lanes];
    stft.transform(rows.ring(), 187, power);
    stft.transform(rows.ring(), 199, power);
    for (int lane = 0; lane < lanes; lane++) {
      double[] x = new double[64];
      for (int i = 0; i < 64; i++) {
        x[i] = rows.at(136 + i)[lane] * Math.pow(Math.sin(Math.PI * (i + 0.5) / 64), 2);
      }
      new DoubleFFT_1D(64).realForward(x);
      for (int bin = 1; bin < 32; bin++) {

        assertThat(Math.sqrt(power[(bin - 1) * lanes + lane]))
            .isCloseTo(Math.hypot(x[2 * bin], x[2 * bin + 1]), within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 10, 24})
  void foldingAgreesWithGoingBandByBand(int count) {
    int lanes = 5;
    Random random = new Random(count);
    float[] bands = new float[28 * lanes];
    for (int i = 0; i < bands.length; i++) {
      bands[i] = random.nextInt(1000);
    }
    float[] largest = new float[lanes];
    float[] sums = new float[lanes];
    BandReducer fold = new BandReducer(24, lanes);
    fold.max(bands, 3, count, largest);
    fold.sum(bands, 3, count, sums);
    for (int lane = 0; lane < lanes; lane++) {
      var expected = new DoubleSummaryStatistics();
      for (int band = 3; band < 3 + count; band++) {
        expected.accept(bands[band * lanes + lane]);
      }
      assertThat(largest[lane]).isEqualTo((float) expected.getMax());
      assertThat(sums[lane]).isEqualTo((float) expected.getSum());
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
        power[lane] = (float) (25 * random.nextExponential() * (spike ? 10_000 : 1));
      }
      learning.advance(live);
      baseline.update(power);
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
    Rows rows = new Rows(resampler.depth() + 1, 1);
    float[] out = new float[1];
    double worst = 0;
    for (int n = 0; n < rateHz; n++) {
      rows.at(n)[0] = (float) in.applyAsDouble(n / rateHz);
      while (resampler.ready(n)) {
        double t = resampler.produced() / 1200.0;
        resampler.take(rows, out);
        worst = t < 0.1 ? 0 : Math.max(worst, Math.abs(out[0] - expected.applyAsDouble(t)));
      }
    }
    assertThat(resampler.produced()).isGreaterThan(1150);
    return worst;
  }

  private static double notchGain(boolean automatic, double hz) {
    MainsNotch notch = new MainsNotch(24, automatic, 1);
    double squares = 0;
    for (int n = 0; n < 3600; n++) {
      float[] row = {(float) tone(hz).applyAsDouble(n / 1200.0)};
      notch.step(row);
      squares += n < 2400 ? 0 : row[0] * row[0];
    }
    return Math.sqrt(squares / 600);
  }
}
