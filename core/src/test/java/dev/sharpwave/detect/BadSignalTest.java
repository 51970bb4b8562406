package dev.sharpwave.detect;

import static dev.sharpwave.detect.Status.Kind.BAND_LEFT_OUT;
import static dev.sharpwave.detect.Status.Kind.CHANNEL_FLAT;
import static dev.sharpwave.detect.Status.Kind.CHANNEL_INVALID;
import static dev.sharpwave.detect.Status.Kind.CHANNEL_RECOVERED;
import static dev.sharpwave.detect.Status.Kind.GAP;
import static dev.sharpwave.detect.Status.Kind.TOO_SHORT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpwave.io.Mark;
import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What cannot be searched is reported, and spoils nothing else. */
class BadSignalTest {
  private static final Clip CLIP = Clip.simulated(21, 2000, 4, 60);
  private static final Heard CLEAN = CLIP.detect();

  @ParameterizedTest
  @CsvSource({
    "NaN, 0.13, CHANNEL_INVALID, 0.6",
    "NaN, 5, CHANNEL_INVALID, 2.2",
    "Infinity, 1, CHANNEL_INVALID, 0.6",
    "-3e38, 1, CHANNEL_INVALID, 0.6",
    "0, 1, CHANNEL_FLAT, 0.6",
    "3276.7, 8, CHANNEL_FLAT, 2.2"
  })
  void aBrokenChannelIsReportedAndRecovers(
      double value, double seconds, Status.Kind kind, double recoverySeconds) {
    double end = 10 + seconds;
    Heard heard = CLIP.changed(1, (t, uv) -> t >= 10 && t < end ? value : uv).detect();

    assertThat(heard.statusKinds()).containsExactly(kind, CHANNEL_RECOVERED);
    String label = CLIP.signal.labels().get(1);
    assertThat(heard.statuses).allSatisfy(status -> assertThat(status.channel()).hasValue(label));
    assertThat(heard.statuses.get(0).frame() / 2000.0).isBetween(10.0, 10.2);
    assertThat(heard.statuses.get(1).frame() / 2000.0).isBetween(end, end + recoverySeconds);
    for (int other : new int[] {0, 2, 3}) {
      assertThat(heard.on(other)).isNotEmpty().isEqualTo(CLEAN.on(other));
    }
    assertThat(heard.on(1)).noneMatch(e -> e.onsetSeconds() > 9.9 && e.onsetSeconds() < end + 0.3);
    assertThat(sameAsClean(heard.on(1), CLEAN.on(1), end + 3)).isGreaterThan(0.85);
  }

  @Test
  void aChannelThatIsDeadFromTheStartIsReportedOnce() {
    Heard heard = CLIP.changed(0, (t, uv) -> 7).changed(3, (t, uv) -> Double.NaN).detect();
    assertThat(heard.statusKinds()).containsExactlyInAnyOrder(CHANNEL_FLAT, CHANNEL_INVALID);
    assertThat(heard.on(0)).isEmpty();
    assertThat(heard.on(3)).isEmpty();
    assertThat(heard.on(1)).isEqualTo(CLEAN.on(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.3, 7})
  void aGapKeepsTimeAndCausesNoEvent(double seconds) {
    Clip shifted = CLIP.changed(-1, (t, uv) -> t >= 20 ? uv + 900 : uv);
    int from = CLIP.frameAt(20);
    int to = from + CLIP.frameAt(seconds);
    Heard heard = new Heard();
    Detector detector = Detector.builder(CLIP.signal).build(heard);
    detector.process(shifted.samples, from);
    detector.skip(to - from);
    detector.process(shifted.samples, to, CLIP.frames() - to);
    detector.finish();

    assertThat(detector.position()).isEqualTo(CLIP.frames());
    assertThat(heard.statusKinds()).containsExactly(GAP);
    assertThat(heard.statuses.get(0).frame()).isEqualTo(from);
    assertThat(heard.confirmed).noneMatch(e -> e.onsetFrame() >= from && e.onsetFrame() < to + 600);
    assertThat(sameAsClean(heard.confirmed, CLEAN.confirmed, 23 + seconds)).isGreaterThan(0.9);
  }

  @Test
  void aWrongSizedChunkIsRefusedWhole() {
    Heard heard = new Heard();
    Detector detector = Detector.builder(CLIP.signal).build(heard);
    assertThatThrownBy(() -> detector.process(new float[39], 10))
        .hasMessageContaining("39 samples does not hold 10 frames of 4 channels");
    assertThatThrownBy(() -> detector.process(CLIP.samples, -1)).hasMessageContaining("-1 frames");
    detector.process(CLIP.samples, CLIP.frames());
    detector.finish();
    detector.finish();
    assertThat(heard.all).isEqualTo(CLEAN.all);
    assertThatThrownBy(() -> detector.process(CLIP.samples, 1)).hasMessageContaining("finished");
  }

  @Test
  void aBandThatTheRateCannotCarryIsLeftOutAloud() {
    Clip scalp = Clip.simulated(22, 256, 4, 30);
    Heard heard = scalp.detect();
    assertThat(heard.statusKinds()).containsExactly(BAND_LEFT_OUT);
    assertThat(heard.statuses.get(0).message()).contains("HFOs", "625 Hz", "256 Hz");
    assertThat(heard.confirmed).isNotEmpty().allMatch(event -> event.kind() == EventKind.SPIKE);
    assertThatThrownBy(() -> scalp.detect(builder -> builder.detect(EventKind.HFO)))
        .hasMessageContaining("HFOs need a sample rate of at least 625 Hz");

    assertThat(Clip.simulated(22, 1024, 1, 3).detect().statuses.get(0).message())
        .contains("fast ripples");
    assertThat(Clip.simulated(22, 100, 1, 1).detect().statuses.get(0).message())
        .contains("spikes need a sample rate of at least 120 Hz");
    assertThatThrownBy(() -> Detector.builder(SignalSpec.of(64, List.of("Cz"))).build(event -> {}))
        .hasMessageContaining("at least 100 Hz");
  }

  @Test
  void aSignalTooShortToSearchSaysSo() {
    assertThat(Clip.simulated(23, 2000, 2, 1.5).detect().statusKinds()).containsExactly(TOO_SHORT);
  }

  @Test
  void aListenerThatThrowsMissesNothingElse() {
    Heard heard = new Heard();
    Detector detector =
        Detector.builder(CLIP.signal)
            .build(
                event -> {
                  heard.onEvent(event);
                  if (heard.confirmed.size() == 3) {
                    throw new IllegalStateException("third");
                  }
                });
    assertThatThrownBy(() -> detector.process(CLIP.samples, CLIP.frames())).hasMessage("third");
    detector.finish();
    assertThat(heard.confirmed).isEqualTo(CLEAN.confirmed);
  }

  /** The agreement with the clean run's events after some time, as an F1 score. */
  private static double sameAsClean(List<Event> events, List<Event> clean, double afterSeconds) {
    List<Mark> marks =
        clean.stream()
            .filter(e -> e.onsetSeconds() > afterSeconds)
            .map(e -> Mark.of(e.onsetSeconds(), 0, e.kind().label(), e.channel(), null))
            .toList();
    List<Event> later = events.stream().filter(e -> e.onsetSeconds() > afterSeconds).toList();
    return new Tally().add(EventKind.SPIKE, marks, later).add(EventKind.HFO, marks, later).f1();
  }
}
