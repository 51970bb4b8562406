package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.SignalSpec;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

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
    // One of the tones is all but the sixth harmonic of 60 Hz, and SciPy removes no hum.
    Detector detector =
        Detector.builder(SignalSpec.of(rateHz, List.of("A")))
            .detectNothing()
            .mains(Mains.OFF)
            .windows(WindowOptions.defaults().withBand(lowHz, highHz), w -> seen.add(Seen.of(w)))
            .build(event -> {});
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

  /** The root mean square of the windows after the third second. */
  private static double rms(Clip clip, Mains mains, double lowHz, double highHz) {
    var squares = new DoubleSummaryStatistics();
    Detector.builder(clip.signal)
        .detectNothing()
        .mains(mains)
        .windows(
            WindowOptions.defaults().withBand(lowHz, highHz),
            w -> {
              if (w.onsetSeconds() > 3) {
                squares.accept(w.rmsUv() * w.rmsUv());
              }
            })
        .build(event -> {})
        .process(clip.samples, clip.frames());
    return Math.sqrt(squares.getAverage());
  }

  @ParameterizedTest
  @CsvSource({
    "128, 50, 30, 55",
    "256, 60, 30, 70",
    "500, 50.03, 30, 70",
    "1024, 59.97, 30, 70",
    "2048, 150, 80, 250",
    "30000, 420, 250, 500"
  })
  void humIsRemovedAsTheMainsSettingSays(double rateHz, double humHz, double lowHz, double highHz) {
    Clip clean = Clip.simulated(3, rateHz, 1, 10);
    double eeg = rms(clean, Mains.HZ_50, lowHz, highHz);
    Clip humming = clean.changed(0, (t, uv) -> uv + 4 * eeg * Math.sin(2 * Math.PI * humHz * t));
    Mains own = Math.round(humHz) % 50 == 0 ? Mains.HZ_50 : Mains.HZ_60;
    assertThat(rms(humming, Mains.OFF, lowHz, highHz) / eeg).isGreaterThan(2.2);
    assertThat(rms(humming, own, lowHz, highHz) / eeg).isBetween(0.85, 1.15);
    assertThat(rms(humming, Mains.AUTO, lowHz, highHz) / eeg).isBetween(0.85, 1.15);
  }

  @Test
  void windowsAndEventsDependNeitherOnEachOtherNorOnChunksOrThreads() {
    Clip clip =
        Clip.simulated(4, 2000, 37, 6).changed(5, (t, uv) -> uv + 9 * Math.sin(100 * Math.PI * t));
    List<Seen> alone = new ArrayList<>();
    Detector small = detector(clip.signal, WindowOptions.defaults(), w -> alone.add(Seen.of(w)));
    for (int at = 0; at < clip.frames(); at += 3) {
      small.process(clip.samples, at, 3);
    }
    small.finish();
    List<Seen> beside = new ArrayList<>();
    Heard heard =
        clip.detect(
            builder ->
                builder
                    .parallel(Runnable::run, 3)
                    .windows(WindowOptions.defaults(), w -> beside.add(Seen.of(w))));
    assertThat(beside).hasSize(40 * 37 * 3).isEqualTo(alone);
    assertThat(heard.all).isEqualTo(clip.detect().all);
  }

  @Test
  void aCandidateCarriesItsWindowsFeatures() {
    Clip clip = CLIP.changed(-1, noiseAndBurst(new Random(5)));
    List<float[]> seen = new ArrayList<>();
    List<String> names =
        List.of(
            "peak",
            "window_frequency_hz",
            "window_envelope_max",
            "window_rms",
            "window_envelope_mean",
            "window_line_length");
    EventClassifier keeper =
        features -> {
          if (features[0] > 7) {
            seen.add(features.clone());
          }
          return 0;
        };
    clip.detect(builder -> builder.classifier(EventKind.HFO, names, keeper));
    assertThat(seen).hasSize(3);
    for (float[] features : seen) {
      assertThat(features[1]).isCloseTo(140, within(6f));
      // In doublings, for a bell with a sigma of 15 ms in 150 ms.
      assertThat(features[2] - features[3]).isCloseTo(1.75f, within(0.15f));
      assertThat(features[2] - features[4]).isCloseTo(1.9f, within(0.2f));
    }
  }

  private static DoubleBinaryOperator noiseAndBurst(Random random) {
    return (t, uv) ->
        random.nextGaussian()
            + 20 * Math.exp(-Math.pow((t - 8) / 0.015, 2) / 2) * Math.sin(2 * Math.PI * 140 * t);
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
