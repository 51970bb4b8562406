package dev.sharpwave.detect.internal.seizure.epoch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.signal.Mains;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against closed forms for sines. */
class EpochFeaturesTest {
  private final SignalBank bank = new SignalBank(new BankDesign(1200, Mains.OFF), 1);
  private final EpochSignal signal = new EpochSignal(bank);
  private final EpochFeatures features =
      new EpochFeatures(new EpochFeatures.Lane[] {new EpochFeatures.Lane()}, 0);

  private void play(DoubleUnaryOperator wave, int seconds) {
    for (int n = 0; n < seconds * 1200; n++) {
      bank.input().push(new float[] {(float) wave.applyAsDouble(n / 1200.0)}, 0, 1, 1);
      long tick = bank.tickCount();
      if (bank.readyTicks() > tick) {
        bank.advance(tick + 1, hop -> {});
        if (signal.step(tick) && signal.sinceSecond() == 7 && n > 3 * 1200) {
          features.add(signal, 0);
        }
      }
    }
  }

  private double feature(String name) {
    return features.extract(0)[features.names().indexOf(name)];
  }

  @ParameterizedTest
  @CsvSource({
    "0.05,0,0.02",
    "0.5,0.35,0.05",
    "2,1,0.05",
    "25,1,0.05",
    "10,1,0.03",
    "30,0.5,0.03",
    "35,0,0.02"
  })
  void theBandPassIsHalfAHertzToThirty(double hz, double gain, double tolerance) {

    play(t -> Math.sin(2 * Math.PI * hz * t + 1), 21);
    float[] second = new float[100];
    signal.wave(0, second);
    double peak = IntStream.range(0, 100).mapToDouble(i -> Math.abs(second[i])).max().orElseThrow();
    assertThat(peak).isCloseTo(gain, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({"3,delta", "6,theta", "10,alpha", "13,sigma", "22,beta"})
  void aSinesPowerLiesInItsBand(double hz, String band) {
    play(t -> 40 * Math.sin(2 * Math.PI * hz * t + 1), 30);
    assertThat(feature(band)).isCloseTo(0, within(0.1));
    assertThat(feature("gamma")).isLessThan(-12);
    assertThat(feature("root_mean_square")).isCloseTo(1, within(0.01));
    assertThat(feature("mean")).isCloseTo(0, within(0.01));
    assertThat(feature("peak_to_peak")).isCloseTo(2 * Math.sqrt(2), within(0.15));
    assertThat(feature("absolute_differences"))
        .isCloseTo(Math.sqrt(2) * 4 / Math.PI * Math.sin(Math.PI * hz / 100), within(0.02));
    assertThat(features.names().indexOf("gamma")).isEqualTo(EpochFeatures.PAPERS - 1);
  }

  @Test
  void gammaIsMeasuredThoughTheFilterStopsAtThirty() {
    play(t -> Math.sin(2 * Math.PI * 6 * t) + Math.sin(2 * Math.PI * 36 * t), 30);
    assertThat(feature("gamma")).isCloseTo(feature("theta"), within(0.2));
    assertThat(feature("peak_to_peak")).isCloseTo(2 * Math.sqrt(2), within(0.1));
  }
}
