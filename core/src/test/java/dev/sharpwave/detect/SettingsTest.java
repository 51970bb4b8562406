package dev.sharpwave.detect;

import static dev.sharpwave.detect.EventKind.HFO;
import static dev.sharpwave.detect.EventKind.SPIKE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class SettingsTest {
  @Test
  void channelsThatAreNotEegAreNamedAndNotSearchedUnlessAskedFor() {
    Clip source = Clip.simulated(3, 2000, 3, 30);
    Clip clip =
        new Clip(SignalSpec.of(2000, List.of("HL1", "ECG", "HL2")), source.samples, List.of());
    Heard usual = clip.detect();
    Heard all = clip.detect(builder -> builder.channels(label -> true));

    assertThat(usual.statuses)
        .singleElement()
        .satisfies(status -> assertThat(status.channel()).contains("ECG"));
    assertThat(all.on(1)).isNotEmpty();
    assertThat(usual.confirmed)
        .extracting(event -> event.channel() + event.onsetFrame())
        .isEqualTo(
            all.confirmed.stream()
                .filter(event -> event.channelIndex() != 1)
                .map(event -> event.channel() + event.onsetFrame())
                .toList());
  }

  @Test
  void moreSensitivityFindsMore() {
    Clip clip = Clip.simulated(4, 2000, 16, 40);
    int strict = clip.detect(builder -> builder.sensitivity(0)).confirmed.size();
    int usual = clip.detect().confirmed.size();
    int lax = clip.detect(builder -> builder.sensitivity(1)).confirmed.size();
    assertThat(usual).isStrictlyBetween(strict, lax);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Detector.builder(clip.signal).sensitivity(Double.NaN))
        .withMessageContaining("0 to 1");
  }

  @Test
  void anEventOnMostChannelsIsMarkedAndALocalOneIsNot() {
    Clip clip =
        Clip.simulated(5, 2000, 12, 20)
            .changed(-1, (t, uv) -> uv + 1500 * Math.exp(-Math.pow((t - 10) / 0.015, 2)));
    Heard heard = clip.detect();

    assertThat(heard.confirmed)
        .filteredOn(event -> event.kind() == SPIKE && Math.abs(event.onsetSeconds() - 10) < 0.06)
        .hasSizeGreaterThan(6)
        .allMatch(Event::likelyArtifact);
    assertThat(heard.confirmed)
        .filteredOn(event -> Math.abs(event.onsetSeconds() - 10) > 0.5)
        .isNotEmpty()
        .noneMatch(Event::likelyArtifact);
    assertThat(clip.detect(builder -> builder.parallel(ForkJoinPool.commonPool(), 3)).all)
        .isEqualTo(heard.all);
  }

  @Test
  void thePapersPresetFindsEventsAtAnyGain() {
    Clip clip = Clip.simulated(6, 2000, 6, 30);
    Heard heard = clip.detect(builder -> builder.preset(Preset.PAPER));
    Heard louder =
        clip.changed(-1, (t, uv) -> 64 * uv).detect(builder -> builder.preset(Preset.PAPER));

    assertThat(new Tally().add(SPIKE, clip.truth, heard.confirmed).f1()).isGreaterThan(0.5);
    assertThat(new Tally().add(HFO, clip.truth, heard.confirmed).f1()).isGreaterThan(0.3);
    assertThat(louder.confirmed).isEqualTo(heard.confirmed);
  }
}
