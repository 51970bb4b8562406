package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seizures that are no abrupt change on a clean scalp. */
class HardSeizuresTest {
  private static Simulator.Builder scalp() {
    return Simulator.builder().seed(4).sampleRateHz(200).channels(19).scalp();
  }

  private static List<Event> seizures(Clip clip) {
    return clip.detect(builder -> builder.detect(EventKind.SEIZURE)).confirmed;
  }

  /** Two electrodes of eight contacts, whose background falls with frequency. */
  private static Clip implant() {
    List<String> labels =
        IntStream.range(0, 16).mapToObj(i -> (i < 8 ? "HL" : "AR") + (i % 8 + 1)).toList();
    Random noise = new Random(1);
    float[] samples = new float[16 * 500 * 90];
    for (int i = 16; i < samples.length; i++) {
      samples[i] = 0.97f * samples[i - 16] + 10 * (float) noise.nextGaussian();
    }
    return new Clip(SignalSpec.of(500, labels), samples, List.of());
  }

  private static DoubleBinaryOperator fastOnset(double fromSeconds, double hz) {
    return (t, uv) -> {
      double s = t - fromSeconds;
      return s < 0 ? uv : 0.4 * uv + (20 + 2 * s) * Math.sin(2 * Math.PI * hz * s * (1 - s / 150));
    };
  }

  @ParameterizedTest
  @ValueSource(doubles = {25, 45, 75})
  void aFastRhythmOnTwoContactsIsFoundAndItsFirstContactIsNamedFirst(double hz) {
    assertThat(seizures(implant().changed(12, fastOnset(60, hz)).changed(2, fastOnset(63, hz))))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.detectedAtSeconds()).isBetween(60.0, 75.0);
              assertThat(event.channels()).startsWith("AR5").contains("HL3");
            });
  }

  @Test
  void onContactsNeitherARiseInGainNorABriefBurstIsASeizure() {
    assertThat(seizures(implant().changed(-1, (t, uv) -> t > 50 ? 4 * uv : uv))).isEmpty();
    assertThat(seizures(implant().changed(3, (t, uv) -> t > 50 && t < 51 ? 10 * uv : uv)))
        .isEmpty();
  }

  @Test
  void aSeizureOnContactsFromTheFirstSampleRaisesTheAlarm() {
    Clip clip = implant();
    for (int contact = 1; contact < 5; contact++) {
      double uv = contact % 2 == 0 ? 500 : 150;
      clip = clip.changed(contact, (t, old) -> old + uv * spikeAndWave(t));
    }
    assertThat(seizures(clip))
        .singleElement()
        .satisfies(event -> assertThat(event.channel()).startsWith("HL"));
  }

  private static double spikeAndWave(double t) {
    double phase = (3 * t + 0.1 * Math.sin(t)) % 1;
    double spike = 1.5 * Math.exp(-Math.pow((phase - 0.1) / 0.04, 2));
    return spike + Math.max(0, Math.sin(Math.PI * (phase - 0.25) / 0.75));
  }

  @Test
  void spikeAndWaveFromTheFirstSampleRaisesTheAlarm() {
    Clip clip = Clip.of(scalp().build(), 40);
    for (int channel = 0; channel < 19; channel++) {
      String label = clip.signal.labels().get(channel);
      double uv = label.startsWith("Fp") ? 180 : label.startsWith("F") ? 250 : 140 - 5 * channel;
      clip = clip.changed(channel, (t, old) -> old - uv * spikeAndWave(t));
    }
    assertThat(seizures(clip))
        .singleElement()
        .satisfies(event -> assertThat(event.detectedAtSeconds()).isLessThan(30));
  }

  @Test
  void humHidesNoSeizure() {
    Clip clip = Clip.of(scalp().seizure(60, 40).build(), 100);
    for (int channel = 0; channel < 19; channel++) {
      double humUv = 150 + 8 * channel;
      clip = clip.changed(channel, (t, uv) -> uv + humUv * Math.sin(2 * Math.PI * 50 * t));
    }
    assertThat(seizures(clip)).hasSize(1);
  }

  @Test
  void idleInputsChangeNoAlarm() {
    Clip clip = Clip.of(scalp().seizure(60, 40).build(), 100);
    List<String> labels = new ArrayList<>(clip.signal.labels());
    IntStream.range(33, 49).forEach(input -> labels.add(String.valueOf(input)));
    Random noise = new Random(1);
    int own = clip.signal.channelCount();
    int all = labels.size();
    float[] samples = new float[all * clip.frames()];
    for (int i = 0; i < samples.length; i++) {
      samples[i] =
          i % all < own
              ? clip.samples[i / all * own + i % all]
              : 200 * (float) noise.nextGaussian();
    }
    assertThat(seizures(new Clip(SignalSpec.of(200, labels), samples, List.of())))
        .singleElement()
        .satisfies(
            event ->
                assertThat(event.detectedAtSeconds())
                    .isCloseTo(seizures(clip).get(0).detectedAtSeconds(), within(0.1)));
  }
}
