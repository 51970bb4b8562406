package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.simulate.Simulator;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeizureTest {
  private static final double ONSET_SECONDS = 40;
  private static final double END_SECONDS = 80;

  private static Clip scalp(long seed, double rateHz, int channels, double seconds) {
    return Clip.of(
        Simulator.builder()
            .seed(seed)
            .sampleRateHz(rateHz)
            .channels(channels)
            .scalp()
            .seizure(ONSET_SECONDS, END_SECONDS - ONSET_SECONDS)
            .build(),
        seconds);
  }

  private static Heard seizures(Clip clip) {
    return clip.detect(builder -> builder.detect(EventKind.SEIZURE));
  }

  @ParameterizedTest
  @CsvSource({"1,100,2", "2,128,25", "3,256,19", "4,500,8", "5,2048,4"})
  void isAnnouncedWhileUnderWayAndConfirmedAfterAtAnyRateAndWidth(
      long seed, double rateHz, int channels) {
    Heard heard = seizures(scalp(seed, rateHz, channels, 130));

    assertThat(heard.notices)
        .extracting(Event::phase)
        .containsExactly(Event.Phase.PROVISIONAL, Event.Phase.CONFIRMED);
    Event seizure = heard.confirmed.get(0);
    assertThat(seizure.id()).isEqualTo(heard.notices.get(0).id());
    assertThat(seizure.detectedAtSeconds()).isBetween(ONSET_SECONDS, ONSET_SECONDS + 20);
    assertThat(seizure.onsetSeconds()).isBetween(ONSET_SECONDS - 3, ONSET_SECONDS + 15);
    assertThat(seizure.onsetSeconds() + seizure.durationSeconds())
        .isBetween(END_SECONDS - 5, END_SECONDS + 15);
  }

  @Test
  void chunksThreadsAndGainChangeNothing() {
    Clip clip = scalp(6, 250, 19, 100);
    Heard whole = clip.detect();
    assertThat(whole.confirmed).anyMatch(event -> event.kind() == EventKind.SEIZURE);

    Heard chunked = new Heard();
    Detector detector =
        Detector.builder(clip.signal).parallel(ForkJoinPool.commonPool(), 3).build(chunked);
    SplittableRandom random = new SplittableRandom(1);
    for (int at = 0, frames; at < clip.frames(); at += frames) {
      frames = Math.min(clip.frames() - at, random.nextInt(900));
      detector.process(clip.samples, at, frames);
    }
    detector.finish();
    assertThat(chunked.all).isEqualTo(whole.all);
    for (double gain : new double[] {0x1p-7, 0x1p7}) {
      assertThat(seizures(clip.changed(-1, (t, uv) -> gain * uv)).notices)
          .isEqualTo(seizures(clip).notices);
    }
  }

  @Test
  void aBadChannelOrAShortGapNeitherMakesNorSplitsOne() {
    Clip clip = scalp(7, 250, 8, 100).changed(2, (t, uv) -> t > 20 && t < 30 ? Double.NaN : uv);
    Heard heard = new Heard();
    Detector detector = Detector.builder(clip.signal).detect(EventKind.SEIZURE).build(heard);
    detector.process(clip.samples, clip.frameAt(65));
    detector.skip(clip.frameAt(1));
    detector.process(clip.samples, clip.frameAt(66), clip.frameAt(34));
    detector.finish();
    assertThat(heard.confirmed)
        .singleElement()
        .satisfies(event -> assertThat(event.onsetSeconds()).isBetween(37.0, 55.0));
  }

  @Test
  void aLongGapOrTheEndClosesIt() {
    Clip clip = scalp(8, 250, 8, 70);
    Heard heard = new Heard();
    Detector detector = Detector.builder(clip.signal).detect(EventKind.SEIZURE).build(heard);
    detector.process(clip.samples, clip.frames());
    assertThat(heard.confirmed).isEmpty();
    detector.skip(clip.frameAt(60));
    assertThat(heard.confirmed).hasSize(1);
    assertThat(seizures(clip).confirmed).isEqualTo(heard.confirmed);
  }

  @Test
  void artifactRemovalKeepsASeizureAndDoesNotDependOnWhenTheFitRuns() {
    Clip clip = scalp(11, 250, 19, 100);
    float[] before = clip.samples.clone();
    Heard pooled = clip.detect(builder -> builder.removeArtifacts(30, ForkJoinPool.commonPool()));

    assertThat(pooled.statusKinds()).contains(Status.Kind.ARTIFACTS_REMOVED);
    assertThat(pooled.confirmed).anyMatch(event -> event.kind() == EventKind.SEIZURE);
    assertThat(pooled.notices)
        .isEqualTo(clip.detect(builder -> builder.removeArtifacts(30, task -> {})).notices)
        .isNotEqualTo(clip.detect().notices);
    assertThat(Arrays.equals(clip.samples, before)).isTrue();
  }

  @Test
  void aSignalTooShortToJudgeSaysSo() {
    assertThat(seizures(scalp(9, 250, 4, 10)).statusKinds()).contains(Status.Kind.TOO_SHORT);
    assertThat(seizures(scalp(9, 250, 4, 14)).statusKinds()).doesNotContain(Status.Kind.TOO_SHORT);
  }

  @Test
  void thePapersPresetJudgesEveryFourthSecond() {
    Heard heard =
        scalp(10, 256, 19, 90)
            .detect(builder -> builder.preset(Preset.PAPER).detect(EventKind.SEIZURE));
    assertThat(heard.confirmed)
        .isNotEmpty()
        .allSatisfy(event -> assertThat(event.detectedAtSeconds() % 4).isBetween(0.2, 0.4));
  }
}
