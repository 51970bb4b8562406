package dev.sharpwave.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.internal.Coverage;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The events depend on the samples and on nothing else. */
class InvarianceTest {
  @ParameterizedTest
  @CsvSource({
    "1, 2000, AS_RECORDED",
    "2, 2048, AVERAGE",
    "3, 1000, AS_RECORDED",
    "4, 256, AS_RECORDED",
    "5, 4999.7, AS_RECORDED",
    "8, 500, AS_RECORDED"
  })
  void anyChunkingGivesTheSameNotices(long seed, double rateHz, Montage montage) {
    Clip clip =
        Clip.simulated(seed, rateHz, 5, 20)
            .changed(2, (t, uv) -> t > 9 && t < 9.1 ? Double.NaN : uv);
    Heard whole = clip.detect(builder -> builder.montage(montage));
    assertThat(whole.confirmed).hasSizeGreaterThan(5);
    SplittableRandom random = new SplittableRandom(seed);
    for (int largest : new int[] {1, 7, 300, 9000}) {
      Heard chunked = new Heard();
      Detector detector = Detector.builder(clip.signal).montage(montage).build(chunked);
      for (int at = 0; at < clip.frames(); ) {
        int frames = Math.min(clip.frames() - at, random.nextInt(largest + 1));
        detector.process(clip.samples, at, frames);
        at += frames;
      }
      detector.finish();
      assertThat(chunked.all).as("chunks of up to %d frames", largest).isEqualTo(whole.all);
    }
  }

  /** Each of these reads further into the bank's past, which must hold for a run of any length. */
  @ParameterizedTest
  @ValueSource(doubles = {200, 512, 2000, 16_000})
  void everyFeatureIsTheSameForAnyChunks(double rateHz) {
    Clip clip =
        Clip.simulated(7, rateHz, 2, 16)
            .changed(0, (t, uv) -> uv + 9 * Math.sin(120 * Math.PI * t));
    List<Float> whole = features(clip, clip.frames());
    assertThat(whole).hasSizeGreaterThan(100);
    assertThat(features(clip, 1)).isEqualTo(whole);
  }

  private static List<Float> features(Clip clip, int chunkFrames) {
    Map<String, List<Float>> seen = new TreeMap<>();
    ScorerFactory keeper =
        new ScorerFactory() {
          @Override
          public boolean has(ClassifierRole role) {
            return role.isEarly();
          }

          @Override
          public Scorer screen(ClassifierRole role, List<String> names) {
            return scorer(role.screen(), names);
          }

          @Override
          public Scorer scorer(ClassifierRole role, List<String> names) {
            List<Float> values = seen.computeIfAbsent(role.key(), key -> new ArrayList<>());
            return new Scorer() {
              @Override
              public float vote(float[] features, int channel, double seconds, float hz) {
                IntStream.range(0, names.size()).forEach(i -> values.add(features[i]));
                return 0;
              }

              @Override
              public float threshold() {
                return role.isScreen() ? 0 : 1;
              }
            };
          }
        };
    Set<EventKind> kinds = Coverage.of(clip.signal, Set.of()).kinds();
    var plan =
        new Plan(
            Derivation.of(clip.signal, Montage.AS_RECORDED),
            kinds,
            Detectors.toReport(kinds, Preset.DEFAULT, 1),
            Mains.AUTO,
            keeper,
            UserFeatures.NONE.with("ends", (uv, hz) -> uv[0] + uv[uv.length - 1]),
            List.of());
    var engine = new Engine(plan, event -> {});
    for (int at = 0; at < clip.frames(); at += chunkFrames) {
      engine.process(clip.samples, at, chunkFrames);
    }
    return seen.values().stream().flatMap(List::stream).toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {11, 12, 13, 14})
  void gainChangesNoEvent(long seed) {
    Clip clip = Clip.simulated(seed, 2000, 6, 20);
    List<String> plain = outline(clip.detect());
    assertThat(plain).hasSizeGreaterThan(10);
    for (double gain : new double[] {0.01, 100}) {
      assertThat(outline(clip.changed(-1, (t, uv) -> gain * uv).detect()))
          .as("gain %s", gain)
          .isEqualTo(plain);
    }
  }

  @Test
  void polarityAndOffsetChangeNoEvent() {
    // In steps of 1/16 uV, so that adding 100 mV loses no bits.
    Clip clip = Clip.simulated(15, 2000, 6, 20).changed(-1, (t, uv) -> Math.rint(uv * 16) / 16);
    List<String> plain = outline(clip.detect());
    assertThat(plain).hasSizeGreaterThan(10);
    assertThat(outline(clip.changed(-1, (t, uv) -> 100_000 - uv).detect())).isEqualTo(plain);
  }

  @Test
  void threadsChangeNoNotice() {
    Clip clip = Clip.simulated(16, 2000, 37, 8);
    Heard alone = clip.detect();
    assertThat(alone.confirmed).hasSizeGreaterThan(20);
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      assertThat(clip.detect(builder -> builder.parallel(pool, 3)).all).isEqualTo(alone.all);
    } finally {
      pool.shutdown();
    }
    assertThat(clip.detect(builder -> builder.parallel(pool, 3)).all)
        .as("with an executor that refuses")
        .isEqualTo(alone.all);
    assertThat(clip.detect(builder -> builder.parallel(task -> {}, 3)).all)
        .as("with an executor that never runs")
        .isEqualTo(alone.all);
  }

  @Test
  void aChannelGivesTheSameEventsAloneAsAmongHundreds() {
    Clip one = Clip.simulated(17, 2000, 1, 12);
    int width = 300;
    float[] wide = new float[one.frames() * width];
    for (int i = 0; i < wide.length; i++) {
      wide[i] = one.samples[i / width];
    }
    String label = one.signal.labels().get(0);
    SignalSpec signal = SignalSpec.of(2000, Collections.nCopies(width, label));
    Heard all = new Clip(signal, wide, List.of()).detect();
    List<String> alone = outline(one.detect());
    assertThat(alone).isNotEmpty();
    for (int channel = 0; channel < width; channel++) {
      assertThat(all.on(channel).stream().map(InvarianceTest::outline)).isEqualTo(alone);
    }
  }

  private static List<String> outline(Heard heard) {
    return heard.confirmed.stream().map(InvarianceTest::outline).toList();
  }

  private static String outline(Event event) {
    return "%s %s %s %s+%s at %s"
        .formatted(
            event.kind(),
            event.subtype(),
            event.channel(),
            event.onsetFrame(),
            event.durationFrames(),
            event.detectedAtFrame());
  }
}
