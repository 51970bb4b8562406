package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A seizure is one event until it is seen to end, and the time that was not searched is told. */
class SeizureCourseTest {
  private static Clip patient(long seed, double seizureSeconds, double seconds) {
    return Clip.of(
        Simulator.builder()
            .seed(seed)
            .sampleRateHz(200)
            .channels(19)
            .scalp()
            .seizure(60, seizureSeconds)
            .build(),
        seconds);
  }

  private static Heard seizures(Clip clip) {
    return clip.detect(builder -> builder.detect(EventKind.SEIZURE));
  }

  private static Heard withGap(Clip clip, double fromSeconds, double toSeconds) {
    Heard heard = new Heard();
    Detector detector = Detector.builder(clip.signal).detect(EventKind.SEIZURE).build(heard);
    detector.process(clip.samples, clip.frameAt(fromSeconds));
    detector.skip(clip.frameAt(toSeconds) - clip.frameAt(fromSeconds));
    detector.process(
        clip.samples, clip.frameAt(toSeconds), clip.frames() - clip.frameAt(toSeconds));
    detector.finish();
    return heard;
  }

  @Test
  void aQuarterOfAnHourIsOneSeizure() {
    assertThat(seizures(patient(1, 900, 1030)).confirmed)
        .singleElement()
        .satisfies(
            event -> {
              // It grows so slowly that its first minutes pass for background.
              assertThat(event.durationSeconds()).isGreaterThan(660);
              assertThat(event.onsetSeconds() + event.durationSeconds()).isBetween(930.0, 985.0);
              assertThat(event.endSeen()).isTrue();
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN})
  void oneThatIsLostJustAfterItsAlarmIsConfirmedWithItsEndUnseen(double lostValue) {
    Clip clip = patient(2, 60, 140);
    double alarm = seizures(clip).notices.get(0).detectedAtSeconds();
    Heard heard = seizures(clip.changed(-1, (t, uv) -> t > alarm ? lostValue : uv));

    assertThat(heard.notices)
        .extracting(Event::phase)
        .containsExactly(Event.Phase.PROVISIONAL, Event.Phase.CONFIRMED);
    assertThat(heard.confirmed.get(0).endSeen()).isFalse();
    assertThat(heard.confirmed.get(0).noticeFrame() / 200.0).isLessThan(alarm + 18);
    assertThat(heard.statuses)
        .filteredOn(status -> status.kind() == Status.Kind.SEIZURE_SEARCH_STOPPED)
        .singleElement()
        .satisfies(status -> assertThat(status.seconds()).isBetween(alarm, alarm + 15));
  }

  @Test
  void oneThatGoesOnAfterALongGapIsNotTakenForTheBackground() {
    Heard heard = withGap(patient(1, 300, 420), 100, 220);

    assertThat(heard.confirmed).extracting(Event::endSeen).containsExactly(false, true);
    Event second = heard.confirmed.get(1);
    assertThat(second.detectedAtSeconds()).isLessThan(245);
    assertThat(second.onsetSeconds() + second.durationSeconds()).isBetween(345.0, 380.0);
    assertThat(heard.statusKinds())
        .containsSubsequence(
            Status.Kind.SEIZURE_SEARCH_STOPPED, Status.Kind.SEIZURE_SEARCH_RESUMED);
  }

  @Test
  void anOutageOrAFallInGainJustBeforeItHidesNothing() {
    Clip clip = patient(4, 40, 100);
    assertThat(withGap(clip, 55, 59).confirmed).hasSize(1);
    assertThat(seizures(clip.changed(-1, (t, uv) -> t > 50 ? uv / 4 : uv)).confirmed).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3})
  void aRiseInGainIsNoSeizure(double gain) {
    for (int seed = 0; seed < 5; seed++) {
      Clip quiet =
          Clip.of(
              Simulator.builder().seed(seed).sampleRateHz(200).channels(19).scalp().build(), 120);
      assertThat(seizures(quiet.changed(-1, (t, uv) -> t > 50 ? gain * uv : uv)).notices).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 500})
  void leadsThatArePluggedInLateRaiseNoAlarmAndHideNone(double noiseUv) {
    Random noise = new Random(1);
    Clip clip =
        Clip.of(
            Simulator.builder()
                .seed(5)
                .sampleRateHz(200)
                .channels(19)
                .scalp()
                .seizure(130, 40)
                .build(),
            170);
    assertThat(
            seizures(clip.changed(-1, (t, uv) -> t < 60 ? noiseUv * noise.nextGaussian() : uv))
                .confirmed)
        .singleElement()
        .satisfies(event -> assertThat(event.detectedAtSeconds()).isBetween(130.0, 155.0));
  }

  @Test
  void holesTooLongToBridgeThatComeInTurnAreNotSilent() {
    Clip clip = patient(6, 1, 59);
    for (int channel = 0; channel < 19; channel++) {
      double lag = 0.1 * channel;
      clip = clip.changed(channel, (t, uv) -> t > 20 && (t + lag) % 2 < 0.2 ? Double.NaN : uv);
    }
    assertThat(seizures(clip).statuses)
        .filteredOn(status -> status.kind() == Status.Kind.SEIZURE_SEARCH_STOPPED)
        .singleElement()
        .satisfies(status -> assertThat(status.seconds()).isBetween(20.0, 35.0));
  }

  @Test
  void itsChannelsAreListedInTheOrderInWhichTheyJoined() {
    List<String> labels =
        List.of("Fp1-F7", "F7-T7", "T7-P7", "F3-C3", "C3-P3", "F4-C4", "C4-P4", "T8-P8");
    Clip quiet =
        Clip.of(Simulator.builder().seed(7).sampleRateHz(200).channels(6).scalp().build(), 130);
    Random noise = new Random(7);
    Clip clip =
        new Clip(SignalSpec.of(200, labels), quiet.samples, List.of())
            .changed(-1, (t, uv) -> 20 * noise.nextGaussian());
    for (int[] joins : new int[][] {{5, 60}, {7, 64}, {3, 85}}) {
      clip =
          clip.changed(
              joins[0], (t, uv) -> uv + (t < joins[1] ? 0 : 80 * Math.sin(2 * Math.PI * 5 * t)));
    }
    Heard heard =
        clip.detect(
            builder ->
                builder
                    .detect(EventKind.SEIZURE)
                    .classifier(
                        EventKind.SEIZURE,
                        List.of("theta_rise_8"),
                        features -> features[0] > 3 ? 1 : 0));

    assertThat(heard.notices.get(0).channels()).containsExactly("F4-C4", "T8-P8");
    assertThat(heard.confirmed.get(0).channels()).containsExactly("F4-C4", "T8-P8", "F3-C3");
    assertThat(heard.confirmed.get(0).channel()).isEqualTo("F4-C4");
  }

  @Test
  void theLongestRealSeizureIsOneEvent() throws IOException {
    assertThat(seizures(Clip.recorded("chbmit/chb11_99")).confirmed)
        .singleElement()
        .satisfies(event -> assertThat(event.durationSeconds()).isGreaterThan(700));
  }
}
