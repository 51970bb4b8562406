package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpwave.signal.SignalSpec;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class WindowTest {
  private record Seen(long onset, int channel, double lowHz, List<Float> values, boolean gap) {
    static Seen of(Window w) {
      return new Seen(
          w.onsetFrame(),
          w.channelIndex(),
          w.lowHz(),
          List.of(
              w.rmsUv(),
              w.envelopeMeanUv(),
              w.envelopeMaxUv(),
              w.frequencyHz(),
              w.lineLengthUv(),
              w.envelopeOverBaseline()),
          w.touchesGap());
    }
  }

  private static final Clip CLIP = Clip.simulated(2, 2000, 3, 12);

  private static Detector detector(
      SignalSpec signal, WindowOptions options, Consumer<Window> consumer) {
    return Detector.builder(signal).detectNothing().windows(options, consumer).build(event -> {});
  }

  /**
   * The same signal as in src/test/python/windows.py: a tone in each band, and a burst of ripple at
   * 3.075 s.
   */
  private static float[] tones(double rateHz) {
    float[] samples = new float[(int) (6 * rateHz)];
    for (int i = 0; i < samples.length; i++) {
      double t = i / rateHz;
      double burst = Math.exp(-Math.pow((t - 3.075) / 0.015, 2) / 2);
      samples[i] =
          (float)
              (500
                  + 300 * Math.sin(2 * Math.PI * 2 * t)
                  + 20 * Math.sin(2 * Math.PI * 44 * t)
                  + (5 + 40 * burst) * Math.sin(2 * Math.PI * 137 * t)
                  + 2 * Math.sin(2 * Math.PI * 361 * t));
    }
    return samples;
  }

  @ParameterizedTest
  @CsvFileSource(resources = "windows.csv")
  void agreesWithSciPysBandPassAndHilbert(
      double rateHz,
      double lowHz,
      double highHz,
      long onset,
      float rms,
      float mean,
      float max,
      float hz,
      float lineLength) {
    List<Seen> seen = new ArrayList<>();
    Detector detector =
        detector(
            SignalSpec.of(rateHz, List.of("A")),
            WindowOptions.defaults().withBand(lowHz, highHz),
            w -> seen.add(Seen.of(w)));
    detector.process(tones(rateHz), (int) (6 * rateHz));
    List<Float> values =
        seen.stream().filter(w -> w.onset == onset).findFirst().orElseThrow().values;
    float[] expected = {rms, mean, max, hz, lineLength};
    for (int i = 0; i < expected.length; i++) {
      assertThat(values.get(i)).isCloseTo(expected[i], withinPercentage(i == 3 ? 1 : 2));
    }
  }

  @Test
  void aBurstIsInItsOwnWindowAndStandsOutFromTheBaseline() {
    List<Seen> seen = new ArrayList<>();
    Detector detector =
        detector(
            SignalSpec.of(2000, List.of("A")),
            WindowOptions.defaults().withBand(80, 250).withBand(4, 8).withHop(Duration.ofMillis(1)),
            w -> seen.add(Seen.of(w)));
    detector.process(tones(2000), 12_000);
    LongSummaryStatistics onsets =
        seen.stream()
            .filter(w -> w.lowHz == 80 && w.onset > 2000 && w.values.get(2) > 40)
            .mapToLong(Seen::onset)
            .summaryStatistics();
    assertThat((onsets.getAverage() + 150) / 2000).isCloseTo(3.075, within(0.001));
    assertThat(
            seen.stream()
                .filter(w -> w.lowHz == 80 && w.onset == 4000)
                .findFirst()
                .orElseThrow()
                .values
                .get(5))
        .isCloseTo(1, within(0.1f));
    assertThat(
            seen.stream()
                .filter(w -> w.lowHz == 80 && w.onset == 6000)
                .findFirst()
                .orElseThrow()
                .values
                .get(5))
        .isGreaterThan(2.5f);
  }

  private static List<Seen> withGap(IntSupplier chunkFrames) {
    List<Seen> seen = new ArrayList<>();
    Clip clip =
        CLIP.changed(1, (t, uv) -> t >= 9 && t < 9.001 ? Double.NaN : t >= 4 ? uv + 5000 : uv);
    Detector detector = detector(clip.signal, WindowOptions.defaults(), w -> seen.add(Seen.of(w)));
    for (int at = 0, count; at < clip.frames(); at += count) {
      count =
          Math.min(
              chunkFrames.getAsInt(),
              (at < 7000 ? 7000 : at < 12_000 ? 12_000 : clip.frames()) - at);
      if (at >= 7000 && at < 12_000) {
        detector.skip(count);
      } else {
        detector.process(clip.samples, at, count);
      }
    }
    detector.finish();
    return seen;
  }

  @Test
  void windowsAreTheSameForAnyChunksAndSayWhereTheyTouchAGap() {
    List<Seen> seen = withGap(() -> 100_000);
    var random = new Random(1);
    assertThat(withGap(() -> 1 + random.nextInt(400))).isEqualTo(seen);

    List<Seen> ripples = seen.stream().filter(w -> w.lowHz == 80).toList();
    assertThat(ripples.stream().filter(w -> w.channel == 0).map(Seen::onset))
        .containsExactlyElementsOf(
            LongStream.range(0, 80)
                .map(i -> 300 * i)
                .filter(onset -> onset < 7000 || onset + 300 > 12_000)
                .boxed()
                .toList());
    assertThat(ripples.stream().filter(w -> w.channel == 0 && w.gap).map(Seen::onset))
        .contains(6900L, 12_000L)
        .hasSizeLessThan(5);
    assertThat(ripples.stream().filter(w -> w.onset == 18_000 && w.gap).map(Seen::channel))
        .containsExactly(1);
    assertThat(ripples).as("a new offset does not ring").allMatch(w -> w.values.get(2) < 200);
  }

  @Test
  void thePapersFeaturesDescribeTheSameWindow() {
    List<Float> ratios = new ArrayList<>();
    Detector detector =
        detector(
            CLIP.signal,
            WindowOptions.defaults().withHop(Duration.ofMillis(70)).withPaperFeatures(),
            w -> ratios.add(w.paperFeature(9) / w.envelopeMeanUv()));
    detector.process(CLIP.samples, 4000);
    detector.skip(5000);
    detector.process(CLIP.samples, 4000);
    assertThat(ratios).hasSizeGreaterThan(400).allMatch(ratio -> Math.abs(ratio - 1) < 0.01);
  }

  @Test
  void nothingIsAllocatedForAWindow() {
    float[] sum = {0};
    Detector detector =
        detector(
            CLIP.signal,
            WindowOptions.defaults().withHop(Duration.ofMillis(5)),
            w -> sum[0] += w.rmsUv());
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    detector.process(CLIP.samples, CLIP.frames());
    long before = threads.getCurrentThreadAllocatedBytes();
    detector.process(CLIP.samples, CLIP.frames());
    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .as("for 21,600 windows")
        .isLessThan(10_000);
    assertThat(sum[0]).isPositive();
  }
}
