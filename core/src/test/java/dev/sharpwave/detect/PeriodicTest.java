package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.ScalpSite;
import dev.sharpwave.simulate.Simulator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodicTest {
  private static final ToDoubleFunction<ScalpSite> LEFT = around(-0.8, -0.3, 0.9);
  private static final ToDoubleFunction<ScalpSite> RIGHT = around(0.8, -0.3, 0.9);
  private static final ToDoubleFunction<ScalpSite> BOTH = around(0, 0.3, 1.3);

  private static ToDoubleFunction<ScalpSite> around(double x, double y, double reach) {
    return site -> site.pickup(x, y, reach);
  }

  private static Clip with(
      int seconds, ToDoubleFunction<ScalpSite> field, DoubleUnaryOperator wave) {
    Clip clip =
        Clip.of(
            Simulator.builder().seed(5).sampleRateHz(200).channels(19).scalp().build(), seconds);
    for (int c = 0; c < 19; c++) {
      double share =
          field.applyAsDouble(ScalpSite.named(clip.signal.labels().get(c)).orElseThrow());
      clip = clip.changed(c, (t, uv) -> uv + share * wave.applyAsDouble(t));
    }
    return clip;
  }

  /** Sharp waves with their slow waves, at slightly uneven intervals. */
  private static DoubleUnaryOperator discharges(double hz, double width, double from, double to) {
    return t -> {
      double since = ((t + 0.08 * Math.sin(1.7 * t)) * hz % 1 - 0.3) / hz;
      return t < from || t > to
          ? 0
          : -300 * (bell(since / width) - 0.4 * bell((since - 1.5 * width) / (1.5 * width)));
    };
  }

  private static double bell(double x) {
    return Math.exp(-2.77 * x * x);
  }

  private static List<Event> runs(Clip clip) {
    return clip.detect(builder -> builder.detect(EventKind.PERIODIC)).confirmed;
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.07", "1, 0.06", "1, 0.14", "2, 0.06"})
  void aRunFromTheFirstSampleIsOneEventWithItsSideAndRate(double hz, double width) {
    assertThat(runs(with(120, LEFT, discharges(hz, width, 0, 120))))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.subtype()).contains("lateralized");
              assertThat(event.frequencyHz().orElseThrow()).isCloseTo(hz, within(0.1 * hz));
              assertThat(event.channels()).allMatch(label -> label.matches(".*[137z]"));
              assertThat(event.onsetSeconds()).isLessThan(8);
              assertThat(event.durationSeconds()).isGreaterThan(105);
              assertThat(event.endSeen()).isFalse();
            });
  }

  @Test
  void generalizedOnesAreOnByDefaultAndAreSeenToEnd() {
    assertThat(with(130, BOTH, discharges(1.2, 0.08, 30, 80)).detect().confirmed)
        .filteredOn(event -> event.kind() == EventKind.PERIODIC)
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.subtype()).contains("generalized");
              assertThat(event.onsetSeconds()).isCloseTo(30, within(2.0));
              assertThat(event.durationSeconds()).isCloseTo(50, within(3.0));
              assertThat(event.endSeen()).isTrue();
            });
  }

  @Test
  void aChangeOfMontageAndAGapLeaveItOneEvent() {
    Clip clip = with(120, RIGHT, discharges(1, 0.07, 0, 120));
    Heard heard = new Heard();
    Detector detector = Detector.builder(clip.signal).detect(EventKind.PERIODIC).build(heard);
    detector.process(clip.samples, 8000);
    detector.control().changeMontage(Montage.LONGITUDINAL);
    detector.process(clip.samples, 8000, 8000);
    detector.skip(1000);
    detector.process(clip.samples, 17_000, 7000);
    detector.finish();
    assertThat(heard.notices).hasSize(2);
    assertThat(heard.confirmed.get(0).durationSeconds()).isGreaterThan(105);
    assertThat(heard.confirmed.get(0).channel()).matches(".*[2468]");
  }

  @Test
  void fiveDischargesRhythmicDeltaAHeartbeatBlinksAndALooseElectrodeAreNone() {
    assertThat(runs(with(60, LEFT, discharges(1, 0.07, 20, 25)))).isEmpty();
    assertThat(runs(with(60, LEFT, t -> 200 * Math.sin(2 * Math.PI * 1.3 * t)))).isEmpty();
    assertThat(runs(with(60, site -> site.x() - 0.5 * site.y(), discharges(1.2, 0.02, 0, 60))))
        .isEmpty();
    assertThat(runs(with(60, around(0, 1.2, 0.6), discharges(0.8, 0.15, 0, 60)))).isEmpty();
    assertThat(
            runs(with(60, site -> site.label().equals("C3") ? 1 : 0, discharges(1, 0.07, 0, 60))))
        .isEmpty();
  }

  @Test
  void depthElectrodesAreNotSearchedForThem() {
    var builder = Detector.builder(Simulator.builder().build().signal());
    assertThat(builder.build(new Heard()).kinds()).doesNotContain(EventKind.PERIODIC);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.detect(EventKind.PERIODIC).build(new Heard()))
        .withMessageContaining("scalp sites");
  }

  @Test
  void theirSpikesAreNotTakenForAHeartbeat() {
    List<Event> spikes =
        with(60, LEFT, discharges(1, 0.06, 0, 60))
            .detect(builder -> builder.detect(EventKind.SPIKE))
            .confirmed;
    assertThat(
            spikes.stream()
                .filter(spike -> !spike.likelyArtifact())
                .map(spike -> (int) spike.onsetSeconds())
                .distinct())
        .hasSizeGreaterThan(46);
  }
}
