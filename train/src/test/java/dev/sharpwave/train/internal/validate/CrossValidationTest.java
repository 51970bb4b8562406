package dev.sharpwave.train.internal.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.NamedLearner;
import dev.sharpwave.train.internal.learn.Votes;
import dev.sharpwave.train.internal.learn.classic.GaussianNaiveBayes;
import dev.sharpwave.train.internal.papers.PaperClassifiers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
  private static final Logger TRIBUO_LOG = Logger.getLogger("org.tribuo");
  private static final int ROWS = 120;
  private static final List<Integer> SINGLES = IntStream.range(0, ROWS).boxed().toList();

  @BeforeAll
  static void quiet() {
    TRIBUO_LOG.setLevel(Level.WARNING);
  }

  /** Four classes at a square's corners, among features of very unequal size. */
  private static FeatureTable corners() {
    var random = new Random(1);
    int[] labels = IntStream.range(0, ROWS).map(r -> r % 4).toArray();
    float[][] rows = new float[ROWS][];
    for (int r = 0; r < ROWS; r++) {
      rows[r] =
          new float[] {
            (float) random.nextGaussian(0, 1e4),
            (float) random.nextGaussian(labels[r] % 2, 0.1) / 1000,
            7,
            (float) random.nextGaussian(labels[r] < 2 ? 50 : 60, 1)
          };
    }
    return new FeatureTable(
        List.of("noise", "x", "constant", "y"), List.of("a", "b", "c", "d"), rows, labels);
  }

  @Test
  void everyClassifierLearnsFourClasses() {
    FeatureTable table = corners();
    var validation =
        new CrossValidation(PaperClassifiers.all(1), new GroupedFolds(table, SINGLES, 2, 1), 2);
    assertThat(validation.run(table))
        .hasSize(2)
        .allSatisfy(
            outcome -> {
              assertThat(outcome.features()).containsExactly("x", "y");
              assertThat(outcome.tallies()).hasSize(12);
              for (int i = 0; i < 12; i++) {
                // Boosted stumps tell only two classes apart at a time.
                assertThat(outcome.tallies().get(i).bcr())
                    .as(validation.names().get(i))
                    .isGreaterThan(validation.names().get(i).equals("adaboost") ? 0.45 : 0.9);
              }
            });
  }

  @Test
  void featuresThatSayNothingScoreChance() {
    var table =
        new FeatureTable(
            List.of("flat", "level"),
            List.of("a", "b"),
            new float[ROWS][2],
            IntStream.range(0, ROWS).map(r -> r % 2).toArray());
    var validation =
        new CrossValidation(PaperClassifiers.all(1), new GroupedFolds(table, SINGLES, 2, 1), 1);
    assertThat(validation.holdOut(table, 0).tallies())
        .extracting(ConfusionMatrix::bcr)
        .containsOnly(0.5);
  }

  @Test
  void heldOutRowsShapeNeitherTheScalingNorTheElimination() {
    List<float[][]> seen = new ArrayList<>();
    Learner spy =
        (features, classes, rows, labels) -> {
          seen.add(rows);
          return new GaussianNaiveBayes().fit(features, classes, rows, labels);
        };
    FeatureTable table = corners();
    var folds = new GroupedFolds(table, SINGLES, 2, 1);
    var validation = new CrossValidation(List.of(new NamedLearner("spy", spy)), folds, 2);
    validation.holdOut(table, 0);
    for (int r = 0; r < ROWS; r++) {
      if (folds.foldOf(r) == 0) {
        table.rows()[r] = new float[] {1e6f * table.labels()[r], 5, r, -3};
      }
    }
    validation.holdOut(table, 0);
    assertThat(seen.get(1)).hasDimensions(ROWS / 2, 2).isDeepEqualTo(seen.get(0));
  }

  @Test
  void foldsAreStratifiedAndKeepGroupsWhole() {
    FeatureTable table = corners();
    List<Integer> groups = SINGLES.stream().map(r -> r < 40 ? r / 8 : r).toList();
    var folds = new GroupedFolds(table, groups, 10, 1);
    int[][] held = new int[10][4];
    for (int r = 0; r < ROWS; r++) {
      assertThat(folds.foldOf(r)).isEqualTo(folds.foldOf(groups.indexOf(groups.get(r))));
      held[folds.foldOf(r)][table.labels()[r]]++;
    }
    assertThat(List.of(held)).allSatisfy(fold -> assertThat(fold).containsOnly(3));
  }

  @Test
  void refusesFoldsThatCannotBeTested() {
    List<Integer> byClass = SINGLES.stream().map(r -> r % 4).toList();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new GroupedFolds(corners(), byClass, 10, 1))
        .withMessageContaining("4 independent groups");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new GroupedFolds(corners(), byClass, 2, 1))
        .withMessageContaining("the class 'a'");
  }

  @Test
  void theMajorityWinsAndIsTallied() {
    int[] answers =
        Votes.majority(
            List.of(new int[] {0, 2, 2, 1}, new int[] {1, 2, 1, 1}, new int[] {1, 0, 0, 1}), 3);
    assertThat(answers).containsExactly(1, 2, 0, 1);
    var tally = new ConfusionMatrix(new int[] {1, 1, 0, 1}, answers, 3);
    assertThat(tally.accuracy()).isEqualTo(0.75);
    assertThat(tally.recall(1)).isEqualTo(2.0 / 3);
    assertThat(tally.bcr()).isCloseTo(5.0 / 6, within(1e-12));
  }
}
