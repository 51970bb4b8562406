package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.simulate.Simulator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Short holes are bridged, and told in sum. */
class HolesTest {
  private static final int RATE_HZ = 250;
  private static final Clip CLIP =
      Clip.of(
          Simulator.builder()
              .seed(1)
              .sampleRateHz(RATE_HZ)
              .channels(19)
              .scalp()
              .seizure(150, 40)
              .build(),
          200);

  private static Clip invalidEveryTwoSeconds(int framesApart) {
    Clip clip = CLIP;
    for (int channel = 0; channel < 19; channel++) {
      int lag = framesApart * channel;
      clip =
          clip.changed(
              channel,
              (t, uv) ->
                  t > 15 && (Math.round(t * RATE_HZ) + lag) % (2 * RATE_HZ) == 0 ? Double.NaN : uv);
    }
    return clip;
  }

  private static Heard losing(int frames, int period, Montage montage) {
    Heard heard = new Heard();
    Detector detector = Detector.builder(CLIP.signal).montage(montage).build(heard);
    for (int at = 0; at + period <= CLIP.frames(); at += period) {
      detector.process(CLIP.samples, at, period - frames);
      detector.skip(frames);
      assertThat(detector.position()).isEqualTo(at + period);
    }
    detector.finish();
    return heard;
  }

  private static List<Status> told(Heard heard) {
    return heard.statuses.stream()
        .filter(status -> !status.kind().name().endsWith("LEFT_OUT"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 23})
  void invalidSamplesHideNoSeizureAndGiveFewStatuses(int framesApart) {
    Heard heard = invalidEveryTwoSeconds(framesApart).detect();

    assertThat(heard.confirmed).filteredOn(event -> event.kind() == EventKind.SEIZURE).hasSize(1);
    assertThat(told(heard))
        .hasSizeBetween(4, 8)
        .allMatch(status -> status.kind() == Status.Kind.HOLES_BRIDGED);
  }

  @ParameterizedTest
  @CsvSource({"10, 550, AS_RECORDED", "25, 500, LONGITUDINAL", "1, 100, AVERAGE"})
  void shortGapsHideNoSeizureAndEveryMissingFrameIsTold(int frames, int period, Montage montage) {
    Heard heard = losing(frames, period, montage);

    assertThat(heard.confirmed).filteredOn(event -> event.kind() == EventKind.SEIZURE).hasSize(1);
    assertThat(told(heard))
        .hasSizeLessThan(10)
        .extracting(Status::kind)
        .containsOnly(Status.Kind.GAP, Status.Kind.HOLES_BRIDGED);
    assertThat(told(heard).stream().mapToLong(Status::durationFrames).sum())
        .isEqualTo((long) frames * (CLIP.frames() / period));
  }

  @Test
  void aSignalThatIsHalfMissingIsNotInvented() {
    Heard heard = losing(25, 50, Montage.AS_RECORDED);

    assertThat(heard.statusKinds()).contains(Status.Kind.SEIZURE_SEARCH_STOPPED);
    assertThat(told(heard).stream().mapToLong(Status::durationFrames).sum())
        .isEqualTo(CLIP.frames() / 2);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void holesOfAnyLengthGiveTheSameNoticesInAnyChunksAndThreads(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] samples = CLIP.samples.clone();
    int channels = CLIP.signal.channelCount();
    for (int hole = 0; hole < 300; hole++) {
      int channel = random.nextInt(channels);
      int first = random.nextInt(CLIP.frames() - 50);
      for (int frame = first + random.nextInt(40); frame >= first; frame--) {
        samples[frame * channels + channel] = Float.NaN;
      }
    }
    Heard whole = new Clip(CLIP.signal, samples, List.of()).detect();
    Heard chunked = new Heard();
    Detector detector =
        Detector.builder(CLIP.signal).parallel(ForkJoinPool.commonPool(), 3).build(chunked);
    for (int at = 0, frames; at < CLIP.frames(); at += frames) {
      frames = Math.min(CLIP.frames() - at, random.nextInt(random.nextBoolean() ? 5 : 900));
      detector.process(samples, at, frames);
    }
    detector.finish();

    assertThat(whole.statusKinds())
        .contains(Status.Kind.HOLES_BRIDGED, Status.Kind.CHANNEL_INVALID);
    assertThat(chunked.all).isEqualTo(whole.all);
  }
}
