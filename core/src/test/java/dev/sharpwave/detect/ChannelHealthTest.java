package dev.sharpwave.detect;

import static dev.sharpwave.detect.Status.Kind.CHANNEL_FLAT;
import static dev.sharpwave.detect.Status.Kind.CHANNEL_INVALID;
import static dev.sharpwave.detect.Status.Kind.CHANNEL_MAINS;
import static dev.sharpwave.detect.Status.Kind.CHANNEL_RECOVERED;
import static dev.sharpwave.detect.Status.Kind.CHANNEL_SATURATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Saturated and swamped channels are left out and taken back, and sound ones are let be. */
class ChannelHealthTest {
  private static final double EEG_UV = 30;
  private static final double FROM = 6.1;
  private static final double TO = 14.1;

  @ParameterizedTest
  @CsvSource({
    "100, -20, 20, 1, 0",
    "256, -999, 10, 1, 0",
    "1000, -10, 999, 1e-6, 0",
    "2048, -20, 20, 100, -300000",
    "32000, -20, 20, 1, 5000"
  })
  void clippingIsFlaggedAndRecovers(
      double rateHz, double low, double high, double gain, double offset) {
    Heard heard =
        eeg(rateHz, 1)
            .changed(0, during((t, uv) -> clamp(uv, low, high)))
            .changed(0, (t, uv) -> gain * uv + offset)
            .detect();
    assertOutage(heard, 0, CHANNEL_SATURATED, FROM);
  }

  @ParameterizedTest
  @ValueSource(doubles = {128, 500, 8000})
  void soundSignalsWithRecurringExtremesAreNotSaturated(double rateHz) {
    Clip eeg = eeg(rateHz, 6);
    Clip clip =
        eeg.changed(0, (t, uv) -> 10 * Math.rint(uv / 10))
            .changed(1, (t, uv) -> 25 * Math.rint(uv / 25))
            .changed(2, (t, uv) -> eeg.samples[6 * eeg.frameAt(Math.floor(40 * t) / 40) + 2])
            .changed(3, (t, uv) -> Math.rint(100 * Math.sin(2 * Math.PI * 8 * t)))
            .changed(4, (t, uv) -> Math.rint(uv / 60 + 10 * Math.sin(2 * Math.PI * 3 * t)))
            .changed(5, (t, uv) -> Math.signum(uv));
    assertThat(clip.detect().statusKinds()).doesNotContain(CHANNEL_SATURATED, CHANNEL_MAINS);
  }

  @Test
  void clippingNowAndThenBlindsNothing() {
    Clip clip =
        eeg(2000, 2)
            .changed(0, (t, uv) -> Math.min(300, uv + bump(t - 8, 0.025, 2000)))
            .changed(1, during((t, uv) -> Math.min(300, uv + bump(t % 0.7 - 0.3, 0.015, 500))));
    assertThat(clip.detect().statuses).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "100, 60, 1000, AUTO",
    "128, 50, 1000, AUTO",
    "250, 49.8, 500, HZ_60",
    "512, 60.2, 5000, OFF",
    "2000, 50.5, 500, HZ_50",
    "2000, 60, 5000, AUTO",
    "32000, 59.9, 1000, AUTO"
  })
  void swampingHumIsFlaggedAndRecovers(double rateHz, double hz, double peakUv, Mains mains) {
    DoubleBinaryOperator hum = hum(hz, peakUv, rateHz);
    Clip clip =
        eeg(rateHz, 2)
            .changed(0, during(hum))
            .changed(1, (t, uv) -> t < TO ? hum.applyAsDouble(t, uv / 2) : uv / 2);
    Heard heard = clip.detect(builder -> builder.mains(mains));
    assertOutage(heard, 0, CHANNEL_MAINS, FROM);
    assertOutage(heard, 1, CHANNEL_MAINS, 0);
  }

  @Test
  void ordinaryHumStaysSearched() {
    Clip clip = eeg(2000, 2).changed(0, hum(50, 200, 2000)).changed(1, during(hum(60, 80, 2000)));
    assertThat(clip.detect().statuses).isEmpty();
  }

  @Test
  void aChannelRecoversToItsOwnSteadyHum() {
    Clip clip = eeg(500, 1).changed(0, hum(50, 250, 500)).changed(0, during(hum(50, 3000, 500)));
    assertOutage(clip.detect(), 0, CHANNEL_MAINS, FROM);
  }

  @Test
  void eventsAreFoundAgainAfterAnOutage() {
    Clip clip = Clip.simulated(21, 2000, 4, 60);
    List<Event> clean = after(TO + 4, clip.detect().confirmed);
    for (DoubleBinaryOperator fault :
        List.of(hum(50, 5000, 2000), (t, uv) -> clamp(50 * uv, -200, 200))) {
      List<Event> later = after(TO + 4, clip.changed(-1, during(fault)).detect().confirmed);
      assertThat(unmatched(later, clean)).hasSizeLessThan(clean.size() / 10);
      assertThat(unmatched(clean, later)).hasSizeLessThan(clean.size() / 10);
    }
  }

  @Test
  void aNewCauseIsToldOnce() {
    DoubleBinaryOperator hum = hum(50, 3000, 500);
    Clip clip =
        eeg(500, 1).changed(0, (t, uv) -> t < 3 ? uv : t % 6 < 3 ? 0 : hum.applyAsDouble(t, uv));
    assertThat(kinds(clip.detect(), 0)).containsExactly(CHANNEL_MAINS, CHANNEL_FLAT);
  }

  @ParameterizedTest
  @EnumSource(
      value = Status.Kind.class,
      names = {"CHANNEL_FLAT", "CHANNEL_INVALID", "CHANNEL_SATURATED"})
  void aBadContactTakesOutOnlyTheChannelsThatRestOnIt(Status.Kind kind) {
    Clip clip =
        eeg(2000, 5)
            .changed(2, during(fault(kind)))
            .changed(2, (t, uv) -> uv + 20_000)
            .changed(4, (t, uv) -> uv - 7000);
    Heard average = clip.detect(builder -> builder.montage(Montage.AVERAGE));
    assertOutage(average, 2, kind, FROM);
    assertThat(average.statuses).hasSize(2);
    // The contact jumps, or leaves the average, or comes back to it: the others must not show it.
    double leftAt = average.statuses.get(0).seconds();
    assertThat(average.confirmed)
        .noneMatch(e -> Math.abs(e.onsetSeconds() - leftAt) < 0.3 || e.onsetSeconds() > TO - 0.1);

    Heard bipolar = clip.detect(builder -> builder.montage(Montage.BIPOLAR));
    assertThat(bipolar.statuses.stream().map(s -> s.kind() + " " + s.channel().orElseThrow()))
        .containsExactly(
            kind + " A1-A2", kind + " A2-A3", "CHANNEL_RECOVERED A1-A2", "CHANNEL_RECOVERED A2-A3");
    assertThat(bipolar.confirmed).noneMatch(e -> e.channel().contains("A2"));
  }

  @Test
  void aSwampedContactLeavesTheAverageButSharedHumCancels() {
    Clip eeg = eeg(2000, 5);
    Heard one = eeg.changed(2, hum(50, 9000, 2000)).detect(b -> b.montage(Montage.AVERAGE));
    assertThat(kinds(one, 2)).containsExactly(CHANNEL_MAINS);
    assertThat(kinds(one, 0)).endsWith(CHANNEL_RECOVERED);

    Clip shared = eeg.changed(-1, hum(50, 3000, 2000));
    assertThat(shared.detect(b -> b.montage(Montage.AVERAGE)).statuses).isEmpty();
    assertThat(shared.detect(b -> b.montage(Montage.BIPOLAR)).statuses).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(
      value = Montage.class,
      names = {"AS_RECORDED", "AVERAGE", "BIPOLAR"})
  void chunksAndThreadsChangeNoStatus(Montage montage) {
    Clip clip =
        eeg(1024, 9)
            .changed(0, during(fault(CHANNEL_SATURATED)))
            .changed(3, during(fault(CHANNEL_MAINS)))
            .changed(5, during(fault(CHANNEL_FLAT)))
            .changed(8, during(fault(CHANNEL_INVALID)));
    Heard whole = withGap(clip, montage, clip.frames(), 1);
    assertThat(whole.statusKinds())
        .contains(CHANNEL_SATURATED, CHANNEL_MAINS, CHANNEL_FLAT, CHANNEL_INVALID);
    assertThat(withGap(clip, montage, 1, 1).all).isEqualTo(whole.all);
    assertThat(withGap(clip, montage, 1777, 3).all).isEqualTo(whole.all);
  }

  @Test
  void aSeizureOnChannelsThatAreOutIsNotHeard() {
    Clip clip =
        Clip.of(Simulator.builder().seed(3).scalp().sampleRateHz(256).seizure(40, 40).build(), 90);
    assertThat(seizures(clip)).isNotEmpty();
    assertThat(seizures(clip.changed(-1, (t, uv) -> t < 20 ? uv : clamp(uv, -5, 5)))).isEmpty();
    DoubleBinaryOperator hum = hum(50, 20_000, 256);
    assertThat(seizures(clip.changed(-1, hum))).as("hum leaves the slow waves").isNotEmpty();
    assertThat(seizures(clip.changed(0, hum).changed(1, fault(CHANNEL_SATURATED)))).isNotEmpty();
  }

  private static List<Event> seizures(Clip clip) {
    return clip.detect(builder -> builder.detect(EventKind.SEIZURE)).notices;
  }

  private static Heard withGap(Clip clip, Montage montage, int chunkFrames, int threads) {
    Heard heard = new Heard();
    Detector detector =
        Detector.builder(clip.signal)
            .montage(montage)
            .parallel(Runnable::run, threads)
            .build(heard);
    int gapAt = clip.frameAt(9.1);
    for (int at = 0; at < clip.frames(); ) {
      int frames = Math.min(chunkFrames, (at < gapAt ? gapAt : clip.frames()) - at);
      detector.process(clip.samples, at, frames);
      at += frames;
      detector.skip(at == gapAt ? 77 : 0);
    }
    detector.finish();
    return heard;
  }

  /** The channel fails within 2 s, is back within 3.5 s of {@link #TO}, and gives no event. */
  private static void assertOutage(Heard heard, int channel, Status.Kind kind, double from) {
    assertThat(kinds(heard, channel)).containsExactly(kind, CHANNEL_RECOVERED);
    assertThat(statuses(heard, channel).get(0).seconds()).isBetween(from, from + 2);
    assertThat(statuses(heard, channel).get(1).seconds()).isBetween(TO, TO + 3.5);
    assertThat(after(from + 0.5, heard.on(channel))).isEmpty();
  }

  private static List<Status> statuses(Heard heard, int channel) {
    return heard.statuses.stream()
        .filter(s -> s.channel().orElse("").equals("A" + channel))
        .toList();
  }

  private static List<Status.Kind> kinds(Heard heard, int channel) {
    return statuses(heard, channel).stream().map(Status::kind).toList();
  }

  private static List<Event> after(double seconds, List<Event> events) {
    return events.stream().filter(event -> event.onsetSeconds() > seconds).toList();
  }

  private static List<Event> unmatched(List<Event> events, List<Event> others) {
    return events.stream().filter(e -> others.stream().noneMatch(o -> isSame(e, o))).toList();
  }

  private static boolean isSame(Event one, Event other) {
    return one.kind() == other.kind()
        && one.channelIndex() == other.channelIndex()
        && Math.abs(one.onsetSeconds() - other.onsetSeconds()) < 0.05;
  }

  /**
   * Twenty seconds of eventless noise, which falls off above 10 Hz, on contacts A0, A1 and so on.
   */
  private static Clip eeg(double rateHz, int channels) {
    Random random = new Random(7);
    double keep = Math.exp(-2 * Math.PI * 10 / rateHz);
    double kick = EEG_UV * Math.sqrt(1 - keep * keep);
    float[] samples = new float[channels * (int) (20 * rateHz)];
    for (int i = channels; i < samples.length; i++) {
      samples[i] = (float) (keep * samples[i - channels] + kick * random.nextGaussian());
    }
    List<String> labels = IntStream.range(0, channels).mapToObj(c -> "A" + c).toList();
    return new Clip(SignalSpec.of(rateHz, labels), samples, List.of());
  }

  private static DoubleBinaryOperator fault(Status.Kind kind) {
    return switch (kind) {
      case CHANNEL_FLAT -> (t, uv) -> 3276.7;
      case CHANNEL_INVALID -> (t, uv) -> Double.NaN;
      case CHANNEL_SATURATED -> (t, uv) -> clamp(10 * uv, -200, 200);
      default -> hum(60, 3000, 1024);
    };
  }

  /** Adds hum, with the odd harmonics that the rate carries. */
  private static DoubleBinaryOperator hum(double hz, double peakUv, double rateHz) {
    return (t, uv) -> {
      double sum = uv;
      for (int k = 1; k == 1 || (k <= 5 && k * hz < rateHz / 2); k += 2) {
        sum += peakUv / (k * k) * Math.sin(2 * Math.PI * k * hz * t + k);
      }
      return sum;
    };
  }

  private static DoubleBinaryOperator during(DoubleBinaryOperator change) {
    return (t, uv) -> t >= FROM && t < TO ? change.applyAsDouble(t, uv) : uv;
  }

  private static double bump(double seconds, double widthSeconds, double peakUv) {
    return peakUv * Math.exp(-Math.pow(seconds / widthSeconds, 2));
  }

  private static double clamp(double uv, double low, double high) {
    return Math.max(low, Math.min(high, uv));
  }
}
