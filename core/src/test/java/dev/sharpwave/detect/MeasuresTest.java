package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Events of known time, size and frequency, in pink noise. */
class MeasuresTest {
  private static final int EVENTS = 24;

  /**
   * One channel with an event each second from the fourth on, given by its number and the time from
   * its peak.
   */
  private static Clip planted(double rateHz, DoubleBinaryOperator uv) {
    var random = new Random(1);
    float[] samples = new float[(int) ((EVENTS + 5) * rateHz)];
    double noise = 0;
    for (int i = 0; i < samples.length; i++) {
      noise = (1 - 20 / rateHz) * noise + random.nextGaussian() * 60 / Math.sqrt(rateHz);
      long number = Math.round(i / rateHz - 4);
      boolean inRange = number >= 0 && number < EVENTS;
      samples[i] =
          (float)
              (noise
                  + (inRange ? uv.applyAsDouble((double) number, i / rateHz - peakOf(number)) : 0));
    }
    return new Clip(SignalSpec.of(rateHz, List.of("A1-A2")), samples, List.of());
  }

  private static double peakOf(long number) {
    return 4 + number + 0.0013 * number;
  }

  private static long numberOf(Event event) {
    return Math.round(event.onsetSeconds() - 4);
  }

  private static double bell(double x) {
    return Math.exp(-x * x / 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {200, 512, 2000})
  void aSpikeHasItsTimeAndHeight(double rateHz) {
    DoubleUnaryOperator uv = n -> (n % 2 == 0 ? 1 : -1) * (200 + 20 * n);
    List<Event> spikes =
        planted(
                rateHz,
                (n, t) ->
                    uv.applyAsDouble(n)
                        * (bell(t / (0.008 + 0.002 * (n % 5))) - 0.3 * bell((t - 0.2) / 0.07)))
            .detect(builder -> builder.detect(EventKind.SPIKE))
            .confirmed;
    assertThat(spikes)
        .hasSize(EVENTS)
        .allSatisfy(
            spike -> {
              assertThat(spike.peakSeconds().orElseThrow())
                  .isCloseTo(peakOf(numberOf(spike)), within(0.003));
              assertThat(spike.amplitudeUv().orElseThrow())
                  .isCloseTo(
                      Math.abs(uv.applyAsDouble((double) numberOf(spike))), withinPercentage(15));
              assertThat(spike.frequencyHz()).isEmpty();
            });
  }

  @ParameterizedTest
  @CsvSource({"1024, 240", "2000, 480", "4096, 480"})
  void anHfoHasItsTimeSizeFrequencyAndCycles(double rateHz, double highestHz) {
    DoubleUnaryOperator hz = n -> 90 * Math.pow(highestHz / 90, n / (EVENTS - 1));
    DoubleUnaryOperator cycles = n -> 7 + 2 * (n % 3);
    List<Event> hfos =
        planted(
                rateHz,
                (n, t) -> {
                  double share = t * hz.applyAsDouble(n) / cycles.applyAsDouble(n);
                  return Math.abs(share) > 0.5
                      ? 0
                      : 20
                          * Math.pow(Math.cos(Math.PI * share), 2)
                          * Math.sin(2 * Math.PI * hz.applyAsDouble(n) * t + n);
                })
            .detect(builder -> builder.detect(EventKind.HFO))
            .confirmed;
    assertThat(hfos)
        .hasSize(EVENTS)
        .allSatisfy(
            hfo -> {
              long n = numberOf(hfo);
              assertThat(hfo.peakSeconds().orElseThrow()).isCloseTo(peakOf(n), within(0.003));
              assertThat(hfo.amplitudeUv().orElseThrow()).isCloseTo(20, withinPercentage(15));
              assertThat(hfo.frequencyHz().orElseThrow())
                  .isCloseTo(hz.applyAsDouble((double) n), withinPercentage(5));
              assertThat(hfo.cycles().orElseThrow())
                  .isCloseTo(cycles.applyAsDouble((double) n), withinPercentage(25));
            });
  }

  @Test
  void aHugeBiphasicSpikeScoresAsHighAsASmallerOne() {
    List<Event> spikes =
        planted(2000, (n, t) -> -200 * Math.pow(1.18, n) * t / 0.01 * bell(t / 0.01))
            .detect(builder -> builder.detect(EventKind.SPIKE))
            .confirmed;
    assertThat(spikes).hasSize(EVENTS);
    assertThat(spikes.subList(EVENTS / 2, EVENTS)).allMatch(spike -> spike.confidence() > 0.95);
  }

  @Test
  void theHarmonicOfARippleIsNoFastRipple() {
    List<Event> hfos =
        planted(
                2000,
                (n, t) -> {
                  double angle = 2 * Math.PI * (135 + 3 * n) * t;
                  return 80
                      * bell(t / 0.012)
                      * (Math.sin(angle) + 0.06 * bell(t / 0.012) * Math.sin(2 * angle + n));
                })
            .detect(builder -> builder.detect(EventKind.HFO))
            .confirmed;
    assertThat(hfos).hasSize(EVENTS).noneMatch(hfo -> hfo.subtype().orElseThrow().contains("fast"));
  }

  @Test
  void aTrainOfPulsesIsNoHfo() {
    Heard heard =
        planted(2000, (n, t) -> Math.abs(t) < 0.025 && (t + 1) * (100 + 4 * n) % 1 < 0.25 ? 25 : 0)
            .detect(builder -> builder.detect(EventKind.HFO));
    assertThat(heard.confirmed).hasSizeLessThanOrEqualTo(EVENTS / 12);
  }

  @Test
  void theLastRipplesOfALongRunAreFoundAsTheFirstAre() {
    List<Event> hfos =
        planted(
                2000,
                (n, t) -> {
                  double inBurst = (t + 0.5) % 0.125 - 0.0625;
                  return 8 * bell(inBurst / 0.016) * Math.sin(2 * Math.PI * 140 * inBurst);
                })
            .detect(builder -> builder.detect(EventKind.HFO))
            .confirmed;
    long early = hfos.stream().filter(hfo -> numberOf(hfo) < 4).count();
    long late = hfos.stream().filter(hfo -> numberOf(hfo) >= EVENTS - 4).count();
    assertThat(Math.min(early, late)).isGreaterThanOrEqualTo(28);
  }
}
