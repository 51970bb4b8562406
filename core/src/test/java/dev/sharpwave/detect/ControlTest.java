package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.signal.Montage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a host can change while a detector runs. */
class ControlTest {
  private static final int RATE_HZ = 2000;
  private static final Clip CLIP = Clip.simulated(5, RATE_HZ, 4, 40);
  private static final String FIRST = CLIP.signal.labels().get(0);

  /** Runs a script at each whole second. */
  private static Heard run(Clip clip, Montage montage, ObjIntConsumer<Control> script) {
    var heard = new Heard();
    Detector detector = Detector.builder(clip.signal).montage(montage).build(heard);
    for (int second = 0; second < clip.frames() / RATE_HZ; second++) {
      script.accept(detector.control(), second);
      detector.process(clip.samples, second * RATE_HZ, RATE_HZ);
    }
    detector.finish();
    return heard;
  }

  private static Heard run(ObjIntConsumer<Control> script) {
    return run(CLIP, Montage.AS_RECORDED, script);
  }

  private static List<String> described(Heard heard, Predicate<Event> kept) {
    return heard.confirmed.stream().filter(kept).map(Event::toString).toList();
  }

  private static boolean overlap(Event one, Event other) {
    return one.kind() == other.kind()
        && one.channelIndex() == other.channelIndex()
        && Math.abs(one.onsetSeconds() - other.onsetSeconds()) < 0.1;
  }

  /** A 10 ms train of biphasic pulses at 0.5 s into each second, which leaves a decaying offset. */
  private static double stimulus(double t) {
    double since = t % 1 - 0.5;
    return t < 3 || since < 0
        ? 0
        : since < 0.01 ? (since * 400 % 1 < 0.5 ? 3000 : -2500) : 200 * Math.exp(-since / 0.004);
  }

  @ParameterizedTest
  @EnumSource(names = {"AS_RECORDED", "AVERAGE"})
  void aBlankedStimulusAddsNoNoticeAndTheSearchGoesOnAtOnce(Montage montage) {
    Clip stimulated =
        CLIP.changed(0, (t, uv) -> uv + stimulus(t)).changed(1, (t, uv) -> uv - 0.6 * stimulus(t));
    Heard clean = run(CLIP, montage, (control, second) -> {});
    Heard blanked =
        run(
            stimulated,
            montage,
            (control, second) ->
                control.blank(second * RATE_HZ + RATE_HZ / 2, Duration.ofMillis(40)));

    assertThat(run(stimulated, montage, (control, second) -> {}).notices)
        .hasSizeGreaterThan(clean.notices.size() + 20);
    assertThat(blanked.notices).hasSizeLessThanOrEqualTo(clean.notices.size());
    assertThat(blanked.statusKinds()).containsOnly(Status.Kind.BLANKED).hasSize(40);
    List<Event> soonAfter =
        clean.confirmed.stream()
            .filter(event -> event.onsetSeconds() % 1 > 0.64 && event.confidence() > 0.8)
            .toList();
    assertThat(soonAfter)
        .hasSizeGreaterThan(15)
        .allMatch(event -> blanked.confirmed.stream().anyMatch(other -> overlap(event, other)));
  }

  @Test
  void aLongBlankOnOneChannelIsNoFaultAndLeavesTheOthersAlone() {
    List<SearchState> states = new ArrayList<>();
    Heard heard =
        run(
            (control, second) -> {
              if (second == 5) {
                control.blank(10 * RATE_HZ, Duration.ofSeconds(10), FIRST.toLowerCase(Locale.ROOT));
              }
              states.add(control.state());
            });
    assertThat(heard.statusKinds()).containsExactly(Status.Kind.BLANKED);
    assertThat(heard.on(0))
        .noneMatch(event -> event.onsetSeconds() > 10 && event.onsetSeconds() < 20)
        .anyMatch(event -> event.onsetSeconds() > 20);
    assertThat(described(heard, event -> event.channelIndex() > 0))
        .isEqualTo(described(CLIP.detect(), event -> event.channelIndex() > 0));
    assertThat(states.get(15).channelsNotSearched()).containsOnlyKeys(FIRST);
    assertThat(states.get(21).channelsNotSearched()).isEmpty();
  }

  @Test
  void aChannelIsBadUntilItIsMarkedGood() {
    List<SearchState> states = new ArrayList<>();
    Heard heard =
        run(
            (control, second) -> {
              if (second == 10 || second == 20) {
                assertThat(second == 10 ? control.markBad(FIRST) : control.markGood(FIRST))
                    .isEqualTo((long) second * RATE_HZ);
              }
              states.add(control.state());
            });
    assertThat(heard.statusKinds())
        .containsExactly(
            Status.Kind.SETTING_CHANGED,
            Status.Kind.CHANNEL_MARKED_BAD,
            Status.Kind.SETTING_CHANGED,
            Status.Kind.CHANNEL_RECOVERED);
    assertThat(heard.statuses.get(0).frame()).isEqualTo(10 * RATE_HZ);
    assertThat(heard.on(0))
        .noneMatch(event -> event.onsetSeconds() > 10 && event.onsetSeconds() < 20)
        .anyMatch(event -> event.onsetSeconds() > 22);
    assertThat(described(heard, event -> event.channelIndex() > 0))
        .isEqualTo(described(CLIP.detect(), event -> event.channelIndex() > 0));
    assertThat(states.get(15).channelsNotSearched())
        .containsExactly(Map.entry(FIRST, "marked bad"));
  }

  @Test
  void aPauseIsNoGapAndEndsAtItsLimit() {
    List<SearchState.Phase> phases = new ArrayList<>();
    Heard heard =
        run(
            (control, second) -> {
              phases.add(control.state().phase());
              if (second == 15) {
                control.pause(Duration.ofMillis(12_500));
              }
            });
    assertThat(heard.statuses)
        .extracting(Status::kind, Status::seconds)
        .containsExactly(tuple(Status.Kind.PAUSED, 15.0), tuple(Status.Kind.RESUMED, 27.5));
    assertThat(heard.confirmed)
        .noneMatch(event -> event.onsetSeconds() > 15 && event.onsetSeconds() < 27.5)
        .anyMatch(event -> event.onsetSeconds() > 30);
    assertThat(Stream.of(0, 1, 5, 20, 28, 35).map(phases::get))
        .containsExactly(
            SearchState.Phase.WAITING,
            SearchState.Phase.WARMING_UP,
            SearchState.Phase.SEARCHING,
            SearchState.Phase.PAUSED,
            SearchState.Phase.WARMING_UP,
            SearchState.Phase.SEARCHING);
  }

  @Test
  void aNewSensitivityAppliesAtOnceAsIfItHadAlwaysBeenSet() {
    Heard heard =
        run(
            (control, second) -> {
              if (second == 20) {
                control.changeSensitivity(0);
              }
            });
    Predicate<Event> late = event -> event.onsetSeconds() > 20.5;
    assertThat(described(heard, late))
        .isEqualTo(described(CLIP.detect(builder -> builder.sensitivity(0)), late))
        .hasSizeLessThan(described(CLIP.detect(), late).size());
  }

  @Test
  void aNewMontageOrPresetStartsAnewWithIdsOfItsOwn() {
    List<String> labels = CLIP.signal.labels();
    Heard heard =
        run(
            (control, second) -> {
              if (second == 12) {
                control.changeMontage(
                    List.of(labels.get(0) + " - " + labels.get(2), labels.get(3)));
              } else if (second == 25) {
                control.changeModel(ShippedModel.of(Preset.PAPER));
              }
            });
    assertThat(
            heard.confirmed.stream().filter(event -> event.onsetSeconds() > 12).map(Event::channel))
        .containsOnly(labels.get(0) + "-" + labels.get(2), labels.get(3));
    assertThat(heard.confirmed)
        .anyMatch(event -> event.onsetSeconds() > 27 && event.amplitudeUv().isEmpty());
    assertThat(
            heard.notices.stream()
                .collect(Collectors.groupingBy(Event::id, Collectors.counting()))
                .values())
        .containsOnly(2L);
    assertThat(heard.statusKinds()).doesNotContain(Status.Kind.GAP, Status.Kind.TOO_SHORT);
  }

  @Test
  void whatCannotBeDoneIsRefusedAtTheCallAndChangesNothing() {
    Heard heard =
        run(
            (control, second) -> {
              assertThatThrownBy(() -> control.markBad("Cz"))
                  .hasMessageContaining("no channel 'Cz'");
              assertThatThrownBy(() -> control.changeMontage(Montage.LONGITUDINAL))
                  .isInstanceOf(IllegalArgumentException.class);
              assertThatThrownBy(() -> control.changeMontage(List.of("X1-X2")))
                  .hasMessageContaining("X1-X2");
              assertThatThrownBy(() -> control.changeSensitivity(2)).hasMessageContaining("0 to 1");
            });
    assertThat(heard.all).isEqualTo(CLIP.detect().all);
  }
}
