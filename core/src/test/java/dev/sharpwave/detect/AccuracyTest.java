package dev.sharpwave.detect;

import static dev.sharpwave.detect.EventKind.HFO;
import static dev.sharpwave.detect.EventKind.SPIKE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped model, on signals that it did not learn from. */
class AccuracyTest {
  @ParameterizedTest
  @ValueSource(doubles = {1000, 1024, 2000, 2048, 2500, 4096, 9999.5})
  void findsASimulatedPatientsEventsAtAnyRate(double rateHz) {
    Clip clip = Clip.simulated(41, rateHz, 12, 40);
    Heard heard = clip.detect();
    Tally hfos = new Tally().add(HFO, clip.truth, heard.confirmed);
    Tally spikes = new Tally().add(SPIKE, clip.truth, heard.confirmed);
    assertThat(hfos.f1()).isGreaterThan(0.9);
    assertThat(spikes.f1()).isGreaterThan(0.9);
    assertThat(Tally.median(hfos.onsetErrors)).isBetween(-0.008, 0.008);
    assertThat(Tally.median(spikes.onsetErrors)).isBetween(-0.012, 0.012);
  }

  @ParameterizedTest
  @ValueSource(doubles = {50.02, 59.97})
  void strongMainsHumCostsLittle(double hz) {
    Clip clip = Clip.simulated(42, 2000, 12, 40);
    Clip hummed =
        clip.changed(
            -1,
            (t, uv) -> {
              double phase = 2 * Math.PI * hz * t;
              return uv + 60 * Math.sin(phase) + 8 * Math.sin(3 * phase) + 3 * Math.sin(5 * phase);
            });
    Heard heard = hummed.detect();
    assertThat(new Tally().add(HFO, clip.truth, heard.confirmed).f1()).isGreaterThan(0.85);
    assertThat(new Tally().add(SPIKE, clip.truth, heard.confirmed).f1()).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @CsvSource({"00, 0.40", "05, 0.85", "10, 0.96", "15, 0.96"})
  void findsInjectedHfos(String snr, double leastF1) throws IOException {
    Clip clip = Clip.recorded("injected/snr" + snr);
    assertThat(new Tally().add(HFO, clip.truth, clip.detect().confirmed).f1())
        .isGreaterThanOrEqualTo(leastF1);
  }

  @Test
  void findsInjectedSpikes() throws IOException {
    Tally tally = new Tally();
    for (String snr : new String[] {"00", "05", "10", "15"}) {
      Clip clip = Clip.recorded("injected/snr" + snr);
      tally.add(SPIKE, clip.truth, clip.detect().confirmed);
    }
    assertThat(tally.f1()).isGreaterThanOrEqualTo(0.97);
  }

  @Test
  void noticesSpikesNearTheirPeaks() throws IOException {
    List<Double> delays = new ArrayList<>();
    int notices = 0;
    for (String snr : new String[] {"00", "05", "10", "15"}) {
      Heard heard = Clip.recorded("injected/snr" + snr).detect(builder -> builder.detect(SPIKE));
      heard.confirmed.forEach(
          spike -> delays.add(spike.detectedAtSeconds() - spike.peakSeconds().orElseThrow()));
      notices += heard.notices.size() / 2;
    }
    System.out.printf(
        "spikes' first notices: a median of %.1f ms after the peak, %.3f confirmed%n",
        1000 * Tally.median(delays), (double) delays.size() / notices);
    assertThat(Tally.median(delays)).isLessThanOrEqualTo(0.025);
    assertThat((double) delays.size() / notices).isGreaterThanOrEqualTo(0.85);
  }

  @Test
  void aLinkThatLosesTenMillisecondsInEveryTwoSecondsCostsLittle() throws IOException {
    for (EventKind kind : List.of(SPIKE, HFO)) {
      Tally whole = new Tally();
      Tally lossy = new Tally();
      for (String snr : new String[] {"05", "10", "15"}) {
        Clip clip = Clip.recorded("injected/snr" + snr);
        Heard heard = new Heard();
        Detector detector = Detector.builder(clip.signal).detect(kind).build(heard);
        for (int at = 0; at < clip.frames(); at += 4000) {
          detector.process(clip.samples, at, 3980);
          detector.skip(20);
        }
        detector.finish();
        whole.add(kind, clip.truth, clip.detect(builder -> builder.detect(kind)).confirmed);
        lossy.add(kind, clip.truth, heard.confirmed);
        assertThat(heard.statuses.stream().mapToLong(Status::durationFrames).sum())
            .isEqualTo(75 * 20);
      }
      System.out.printf(
          "F1 of %ss: %.3f whole, %.3f over a lossy link%n", kind.label(), whole.f1(), lossy.f1());
      assertThat(lossy.f1()).isGreaterThanOrEqualTo(whole.f1() - 0.03);
    }
  }

  @Test
  void noticesHfosEarlyAndNamesThem() throws IOException {
    Clip clip = Clip.recorded("injected/snr15");
    Heard heard = clip.detect(builder -> builder.detect(HFO));
    Tally tally = new Tally().add(HFO, clip.truth, heard.confirmed);
    assertThat(Tally.median(tally.delays)).isLessThanOrEqualTo(0.035);
    assertThat(tally.subtypeAccuracy()).isGreaterThanOrEqualTo(0.95);
    double confirmedShare = heard.confirmed.size() / (heard.notices.size() / 2.0);
    System.out.printf("provisional HFO notices confirmed at 15 dB: %.3f%n", confirmedShare);
    assertThat(confirmedShare).isGreaterThanOrEqualTo(0.7);
  }

  @Test
  void agreesWithThePublishedDetectorOnRealSleep() throws IOException {
    Clip clip = Clip.recorded("ieeg/zurich-looped");
    assertThat(new Tally().add(HFO, clip.truth, clip.detect().confirmed).f1())
        .isGreaterThanOrEqualTo(0.22); // Most of its marks lie on oscillations under 80 Hz.
  }

  @Test
  void takesFewTrainsOfPulsesForHfos() throws IOException {
    assertThat(Clip.recorded("interference/pulses").detect().confirmed).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void namesAFastRippleOnlyWhereThatBandHasAnOscillation() throws IOException {
    assertThat(
            Clip.recorded("ieeg/hfoapp").detect().confirmed.stream()
                .filter(event -> event.subtype().orElse("").contains("fast"))
                .map(event -> (int) event.onsetSeconds()))
        .isSubsetOf(67, 143, 164); // The first is false: a burst of interference before a ripple.
  }

  @Test
  void keepsRealDischargesInSleepAndFlagsItsHeartbeat() throws IOException {
    Clip clip = Clip.recorded("sleep/discharges");
    List<Event> spikes = clip.detect().confirmed;
    assertThat(
            clip.truth.stream()
                .filter(
                    mark ->
                        spikes.stream()
                            .anyMatch(
                                spike ->
                                    !spike.likelyArtifact()
                                        && spike.onsetSeconds() + spike.durationSeconds()
                                            >= mark.onsetSeconds()
                                        && spike.onsetSeconds() < mark.onsetSeconds() + 1)))
        .hasSizeGreaterThanOrEqualTo(11);
    assertThat(
            spikes.stream()
                .filter(spike -> spike.artifactReason().equals(Optional.of("heartbeat"))))
        .hasSizeGreaterThanOrEqualTo(15);
  }

  @Test
  void findsFewSpikesInHealthyPeopleThatItHasNotSeen() throws IOException {
    int spikes = 0;
    double channelMinutes = 0;
    for (int file = 14; file < 28; file++) {
      Clip clip = Clip.recorded("healthy/S%02d-%d".formatted(file / 2, file % 2 + 1));
      long eeg = clip.signal.labels().stream().filter(label -> !label.contains("ECG")).count();
      spikes +=
          (int) clip.detect().confirmed.stream().filter(event -> !event.likelyArtifact()).count();
      channelMinutes += eeg * clip.frames() / clip.signal.sampleRateHz() / 60;
    }
    assertThat(spikes / channelMinutes).isLessThanOrEqualTo(0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {125, 128, 200, 256, 512})
  void findsSimulatedScalpSpikes(double rateHz) {
    Clip clip = Clip.simulated(43, rateHz, 19, 60);
    assertThat(new Tally().add(SPIKE, clip.truth, clip.detect().confirmed).f1())
        .isGreaterThan(0.85);
  }
}
