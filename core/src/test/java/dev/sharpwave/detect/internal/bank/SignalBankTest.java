package dev.sharpwave.detect.internal.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.signal.Mains;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalBankTest {
  private static void play(SignalBank bank, double rateHz, double seconds, DoubleUnaryOperator uv) {
    boolean[] live = {false};
    for (int frame = 0; frame < seconds * rateHz; frame++) {
      live[0] = frame > 0.4 * rateHz;
      bank.input().push(new float[] {(float) uv.applyAsDouble(frame / rateHz)}, 0, 1, 1);
      for (long end; (end = bank.readyTicks()) > bank.tickCount(); ) {
        bank.advance(end, hop -> bank.learning().plan(hop, live));
        bank.endRoundIfDue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"128, 300", "256, 300", "300, 300", "512, 600", "625, 1200", "32000, 1200"})
  void aSlowSignalIsNotRaisedToTheRateOfTheClock(double rateHz, int baseHz) {
    var bank = new SignalBank(new BankDesign(rateHz, Mains.AUTO), 1);
    Rows slope = bank.slope();
    play(bank, rateHz, 10, Math::sin);
    assertThat(slope.end()).isBetween(99L * baseHz / 10, 10L * baseHz);
  }

  @Test
  void twoReadersGetTheSameStage() {
    var bank = new SignalBank(new BankDesign(2000, Mains.AUTO), 1);
    assertThat(bank.map()).isSameAs(bank.map());
    assertThat(bank.envelope(Band.RIPPLE))
        .isSameAs(bank.envelope(Band.RIPPLE))
        .isNotSameAs(bank.envelope(Band.FAST_RIPPLE));
  }

  /** So that a model's features mean the same at any rate. */
  @ParameterizedTest
  @CsvSource({"200, 45", "256, 70", "500, 150", "2000, 150"})
  void theFineSlopeAndTheTicksAreThoseOfTheSignalAtAnyRate(double rateHz, double hz) {
    var bank = new SignalBank(new BankDesign(rateHz, Mains.OFF), 1);
    FineSlope fine = bank.fineSlope(400);
    Rows ticks = bank.ticks().keep(50);
    play(bank, rateHz, 2, t -> Math.sin(2 * Math.PI * hz * t) + Math.sin(2 * Math.PI * 11 * t));
    float[] out = new float[AnalysisClock.WINDOW];
    long first = bank.tickCount() * AnalysisClock.TICK - 301;
    fine.gather(0, first, out);
    for (int i = 0; i < out.length; i++) {
      double t = (first + i) / 1200.0;
      assertThat((double) out[i])
          .isCloseTo(
              slope(rateHz, hz, t) + slope(rateHz, 11, t),
              within(0.02 * BankDesign.gain(rateHz, hz)));
    }
    for (long tick = ticks.end() - 40; hz > 140 && tick < ticks.end(); tick++) {
      assertThat((double) ticks.at(tick)[0])
          .isCloseTo(AnalysisClock.TICK * slope(rateHz, 11, tick / 300.0), within(0.02));
    }
  }

  /** The difference of two frames lags them by half a frame. */
  private static double slope(double rateHz, double hz, double t) {
    return BankDesign.gain(rateHz, hz) * Math.cos(2 * Math.PI * hz * (t - 0.5 / rateHz));
  }

  @Test
  void theMapIsAboutOneInNoiseAndAToneStandsOutInItsBin() {
    var bank = new SignalBank(new BankDesign(2000, Mains.OFF), 1);
    WhitenedMap map = bank.map().keep(300);
    var random = new Random(1);
    play(
        bank,
        2000,
        12,
        t -> random.nextGaussian() + (t > 11.7 ? 3 * Math.sin(2 * Math.PI * 150 * t) : 0));
    long hop = (bank.tickCount() - 1) / AnalysisClock.TICKS_PER_HOP;
    double noise =
        LongStream.range(hop - 300, hop - 50)
            .mapToDouble(at -> map.mean(0, at))
            .average()
            .orElseThrow();
    assertThat(noise).isCloseTo(1, within(0.1));
    float[] column = new float[WhitenedMap.LAST_BIN + 1];
    map.gather(0, hop, column);
    assertThat(Stretches.indexOfLargest(column, 1, WhitenedMap.LAST_BIN) * WhitenedMap.BIN_HZ)
        .isEqualTo(150);
    assertThat(column[8]).isGreaterThan(50);
  }
}
