package dev.sharpwave.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.model.Model;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SegmentTrainingTest {
  private static final List<String> SUBTYPES = List.of("ripple", "fast_ripple", "spike+ripple");
  private static final Segments TONES =
      Segments.builder().addSimulatedTones(SUBTYPES, 300, 7).build();
  private static final List<SegmentLearner> SVM = List.of(SegmentLearner.wideScalogramSvm());

  @Test
  void theSvmTellsSubtypesApartButNotShuffledOnes() {
    SegmentScore score = SegmentTraining.on(TONES).holdOut().compare(SVM).get(0);
    SegmentScore control =
        SegmentTraining.on(TONES).folds(3).shuffleLabels(true).compare(SVM).get(0);

    assertThat(score.segments()).isEqualTo(90);
    assertThat(score.accuracy()).isGreaterThan(0.93);
    assertThat(control.segments()).isEqualTo(300);
    assertThat(control.accuracy()).isBetween(0.23, 0.44);
  }

  @Test
  void aSavedModelAnswersAsItDidInValidation(@TempDir Path folder) throws IOException {
    Segments others = Segments.builder().addSimulatedVaried(SUBTYPES, 60, 8).build();
    SegmentTraining training = SegmentTraining.on(TONES).testOn(others);
    training.train(SVM.get(0)).save(folder.resolve("a.swm"));
    Model model = Model.load(folder.resolve("a.swm"));
    SegmentClassifier classifier = SegmentClassifier.of(model);

    long right =
        IntStream.range(0, 60)
            .filter(
                i ->
                    classifier
                        .classify(others.microvolts(i), 2000)
                        .className()
                        .equals(SUBTYPES.get(others.classIndex(i))))
            .count();
    assertThat(right).isGreaterThan(50);
    assertThat(model.card())
        .contains("not patients", String.format(Locale.ROOT, "accuracy %.4f", right / 60.0));
    assertThat(classifier.segmentSeconds()).isEqualTo(0.42);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Detector.builder(SignalSpec.of(2000, List.of("A"))).model(model).build(event -> {}))
        .withMessageContaining("classifies segments");
  }

  @Test
  void aLearnerNeverSeesWhatItIsTestedOn() {
    Set<Integer> taught = new HashSet<>();
    Set<Integer> tested = new HashSet<>();
    var spy =
        new SegmentLearner() {
          @Override
          public String name() {
            return "spy";
          }

          @Override
          public Model train(Segments segments, long seed) {
            taught.clear();
            IntStream.range(0, segments.size())
                .forEach(i -> taught.add(Arrays.hashCode(segments.microvolts(i))));
            return ShippedModel.of(Preset.DEFAULT);
          }

          @Override
          public SegmentClassifier open(Model model) {
            return new SegmentClassifier() {
              @Override
              public List<String> classNames() {
                return SUBTYPES;
              }

              @Override
              public double segmentSeconds() {
                return 1;
              }

              @Override
              public Classification classify(float[] microvolts, double sampleRateHz) {
                assertThat(taught).hasSize(270).doesNotContain(Arrays.hashCode(microvolts));
                tested.add(Arrays.hashCode(microvolts));
                return Classification.of(SUBTYPES, 1, 0, 0);
              }
            };
          }
        };

    SegmentScore score = SegmentTraining.on(TONES).compare(List.of(spy)).get(0);

    assertThat(tested).hasSize(300);
    assertThat(score.foldErrors())
        .as("stratified")
        .hasSize(10)
        .containsOnly(new double[] {2 / 3.0}, within(1e-9));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SegmentTraining.on(TONES).testOn(TONES))
        .withMessageContaining("among the training");
  }

  /** Against scikit-learn's confusion_matrix, precision_recall_fscore_support and roc_auc_score. */
  @Test
  void scoresAgreeWithScikitLearn() {
    int[] truth = {0, 0, 0, 0, 1, 1, 1, 2, 2, 2};
    float[][] shares = {
      {.7f, .2f, .1f}, {.5f, .3f, .2f}, {.2f, .5f, .3f}, {.4f, .3f, .3f}, {.5f, .4f, .1f},
      {.1f, .8f, .1f}, {.2f, .5f, .3f}, {.2f, .2f, .6f}, {.4f, .3f, .3f}, {.1f, .5f, .4f}
    };
    var score =
        new SegmentScore(
            "x", List.of("a", "b", "c"), List.of(new SegmentScore.Fold(truth, shares)));

    assertThat(score.count("c", "a")).isEqualTo(1);
    assertThat(score.count("a", "c")).isZero();
    assertThat(
            new double[] {
              score.accuracy(),
              score.precision("a"),
              score.sensitivity("a"),
              score.f1("b"),
              score.specificity("b"),
              score.negativePredictiveValue("c"),
              score.auc("a"),
              score.auc("b"),
              score.auc("c")
            })
        .containsExactly(
            new double[] {0.6000, 0.6000, 0.7500, 0.5714, 0.7143, 0.7778, 0.7917, 0.8571, 0.9286},
            within(1e-4));
  }
}
