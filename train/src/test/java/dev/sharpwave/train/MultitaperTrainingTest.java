package dev.sharpwave.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MultitaperTrainingTest {
  private static final List<String> CLASSES = List.of("slow", "alpha", "fast");
  private static final int[] RHYTHM_HZ = {3, 10, 20};
  private static final double RATE_HZ = 173.61;
  private static final Segments SEGMENTS = segments(12, RATE_HZ);

  @TempDir Path folder;

  /** A rhythm over a background of sines, which is the same signal at any rate. */
  private static float[] wave(int label, long seed, double rateHz, double seconds, float offset) {
    var random = new SplittableRandom(seed);
    float[] samples = new float[(int) (seconds * rateHz)];
    Arrays.fill(samples, offset);
    for (int sine = 0; sine < 100; sine++) {
      double hz = sine == 0 ? RHYTHM_HZ[label] + random.nextDouble() : random.nextDouble(0.5, 48);
      double size = sine == 0 ? 80 : 20 / Math.sqrt(hz);
      double phase = random.nextDouble(2 * Math.PI);
      for (int i = 0; i < samples.length; i++) {
        samples[i] += (float) (size * Math.sin(2 * Math.PI * hz * i / rateHz + phase));
      }
    }
    return samples;
  }

  private static Segments segments(int perClass, double rateHz) {
    Segments.Builder builder = Segments.builder();
    for (int i = 0; i < 3 * perClass; i++) {
      builder.add(CLASSES.get(i % 3), wave(i % 3, i, rateHz, 6, 0), rateHz);
    }
    return builder.build();
  }

  static Stream<Named<SegmentLearner>> learners() {
    return SegmentLearner.multitaper().stream().map(each -> Named.of(each.name(), each));
  }

  @ParameterizedTest
  @MethodSource("learners")
  void aModelIsRepeatableLoadsAsItWasAndServesOtherSignals(SegmentLearner learner)
      throws IOException {
    Model model = learner.train(SEGMENTS, 1);
    Path file = folder.resolve("a.swm");
    model.save(file);
    learner.train(SEGMENTS, 1).save(folder.resolve("b.swm"));
    assertThat(file).hasSameBinaryContentAs(folder.resolve("b.swm"));
    SegmentClassifier loaded = SegmentClassifier.of(Model.load(file));
    for (int label = 0; label < 3; label++) {
      float[] unseen = wave(label, 100 + label, RATE_HZ, 6, 0);
      Classification answer = loaded.classify(unseen, RATE_HZ);
      assertThat(answer).isEqualTo(SegmentClassifier.of(model).classify(unseen, RATE_HZ));
      assertThat(answer.className()).isEqualTo(CLASSES.get(label));
      assertThat(loaded.classify(wave(label, 100 + label, 2000, 5, 9000), 2000).className())
          .isEqualTo(CLASSES.get(label));
      assertThat(loaded.classify(wave(label, 100 + label, 256, 8, -500), 256).className())
          .isEqualTo(CLASSES.get(label));
    }
  }

  @Test
  void allLearnFromTwoSegmentsOfAClassAndFromCopies() {
    Segments.Builder copies = Segments.builder();
    for (int i = 0; i < 12; i++) {
      copies.add(CLASSES.get(i % 2), wave(0, 1, RATE_HZ, 1, 0), RATE_HZ);
    }
    assertThat(SegmentTraining.on(copies.build()).folds(2).compare(SegmentLearner.multitaper()))
        .hasSize(9)
        .allSatisfy(score -> assertThat(score.accuracy()).isEqualTo(0.5));
    List<SegmentScore> fromOneEach =
        SegmentTraining.on(segments(2, RATE_HZ)).folds(2).compare(SegmentLearner.multitaper());
    assertThat(fromOneEach.stream().mapToDouble(SegmentScore::accuracy).average().orElseThrow())
        .as("%s, where chance is a third", fromOneEach)
        .isGreaterThan(0.5);
  }

  @Test
  void slowSegmentsGiveAModelWithANarrowGammaBand() {
    SegmentLearner learner = SegmentLearner.multitaper().get(0);
    Model narrow = learner.train(segments(5, 100), 1);
    assertThat(narrow.card()).contains("multitaper-40");
    assertThat(SegmentClassifier.of(narrow).classify(wave(1, 99, 500, 6, 0), 500).className())
        .isEqualTo("alpha");
    SegmentClassifier wide = SegmentClassifier.of(learner.train(SEGMENTS, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> wide.classify(wave(1, 99, 100, 6, 0), 100))
        .withMessageContaining("at least 120 Hz");
  }
}
