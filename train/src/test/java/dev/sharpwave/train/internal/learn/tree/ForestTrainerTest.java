package dev.sharpwave.train.internal.learn.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.model.internal.Forest;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.learn.TrainingSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tribuo.Model;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.classification.ensemble.FullyWeightedVotingCombiner;
import org.tribuo.common.tree.RandomForestTrainer;
import org.tribuo.dataset.DatasetView;
import org.tribuo.ensemble.WeightedEnsembleModel;
import org.tribuo.impl.ArrayExample;

class ForestTrainerTest {
  // Neither list is in the order that Tribuo gives it: "f10" sorts before "f2".
  private static final List<String> FEATURES =
      IntStream.range(0, 12).mapToObj(i -> "f" + i).toList();
  private static final List<String> CLASSES = List.of("spike", "background", "ripple");

  private final float[][] rows = rows(1500, 1);
  private final int[] labels = Arrays.stream(rows).mapToInt(ForestTrainerTest::truth).toArray();
  private final ForestTrainer trainer = new ForestTrainer(12, 12, 2, 0.4, 7);

  @Test
  void theFlatForestPredictsAsTribuoDoes() {
    List<Model<Label>> trees = trainer.grow(data());
    assertAlike(
        WeightedEnsembleModel.createEnsembleFromExistingModels(
            "forest", trees, new FullyWeightedVotingCombiner()),
        trainer.train(FEATURES, CLASSES, rows, labels));
  }

  @Test
  void compilesTribuosOwnRandomForest() {
    var cart = new CARTClassificationTrainer(8, 0.4f, 1);
    var model =
        new RandomForestTrainer<>(cart, new FullyWeightedVotingCombiner(), 2)
            .train(data().dataset());
    assertAlike(model, ForestCompiler.compile(model.getModels(), FEATURES, CLASSES));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ForestCompiler.compile(model.getModels(), List.of("other"), CLASSES))
        .withMessageContaining("not among [other]");
  }

  @Test
  void sortingChoosesTheSplitsThatTribuoDoes() {
    TrainingSet data = data();
    var sample = DatasetView.createBootstrapView(data.dataset(), rows.length, 3);
    // Shallow, because in small nodes splits tie and rounding picks the winner.
    var stock = new CARTClassificationTrainer(4, 1e-3f, 0, 0.5f, false, new GiniIndex(), 5);
    var sorted = new SortingCartTrainer(data, 4, 1, 0.5f, 5).train(sample);
    assertAlike(stock.train(sample), ForestCompiler.compile(List.of(sorted), FEATURES, CLASSES));
  }

  @Test
  void learnsTheRule() {
    Forest forest = trainer.train(FEATURES, CLASSES, rows, labels);
    assertThat(Arrays.stream(rows(1000, 2)).filter(r -> predict(forest, r)[truth(r)] > 0.5).count())
        .isGreaterThan(900);
  }

  @Test
  void weightsCountByTheirRatioAndLeavesByTheirRows() {
    var weights = new float[rows.length];
    var sums = new float[3];
    for (int r = 0; r < rows.length; r++) {
      weights[r] = labels[r] == 0 ? 1e-5f : 1e-6f;
      sums[labels[r]] += weights[r];
    }
    Forest stumps =
        new ForestTrainer(20, 12, rows.length, 1, 1)
            .train(FEATURES, CLASSES, rows, labels, weights);
    assertThat(stumps.nodeCount()).isEqualTo(20);
    assertThat(predict(stumps, rows[0])[0])
        .isCloseTo(sums[0] / (sums[0] + sums[1] + sums[2]), within(0.02f));
    assertThat(trainer.train(FEATURES, CLASSES, rows, labels, weights).nodeCount())
        .isGreaterThan(500);
  }

  @Test
  void aTinyFractionStillSplitsAndAnAbsentClassGetsNothing() {
    var classes = List.of("a", "b", "c", "absent");
    Forest forest = new ForestTrainer(1, 5, 1, 1e-6, 1).train(FEATURES, classes, rows, labels);
    assertThat(forest.nodeCount()).isGreaterThan(1);
    assertThat(predict(forest, rows[0])[3]).isZero();
  }

  @Test
  void theThreadsDoNotChangeTheFile(@TempDir Path folder) throws Exception {
    for (int threads : new int[] {1, 4}) {
      var pool = new ForkJoinPool(threads);
      Forest forest = pool.submit(() -> trainer.train(FEATURES, CLASSES, rows, labels)).get();
      pool.shutdown();
      new ModelContents("", Map.of(), Map.of("f", forest)).save(folder.resolve("" + threads));
    }
    assertThat(Files.mismatch(folder.resolve("1"), folder.resolve("4"))).isEqualTo(-1);
  }

  @Test
  void refusesBadRowsAndSaysWhich() {
    assertRefused(new int[rows.length], null, "all are spike");
    assertRefused(new int[3], null, "1500 rows, but 3 labels");
    assertRefused(labels, new float[rows.length], "row 0 has the weight 0.0");
    labels[9] = 3;
    assertRefused(labels, null, "row 9 has the label 3");
    rows[8][2] = Float.NaN;
    assertRefused(labels, null, "row 8 has NaN for the feature 'f2'");
    rows[7] = new float[1];
    assertRefused(labels, null, "row 7 has 1 features");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ForestTrainer(1, 1, 1, 0, 1))
        .withMessageContaining("featureFraction");
  }

  private void assertRefused(int[] someLabels, float[] weights, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer.train(FEATURES, CLASSES, rows, someLabels, weights))
        .withMessageContaining(message);
  }

  private TrainingSet data() {
    return new TrainingSet(FEATURES, CLASSES, rows, labels, null);
  }

  private static void assertAlike(Model<Label> tribuo, Forest forest) {
    for (float[] row : rows(1000, 2)) {
      double[] values = IntStream.range(0, row.length).mapToDouble(f -> row[f]).toArray();
      var example =
          new ArrayExample<>(LabelFactory.UNKNOWN_LABEL, FEATURES.toArray(String[]::new), values);
      Map<String, Label> expected = tribuo.predict(example).getOutputScores();
      float[] shares = predict(forest, row);
      for (int k = 0; k < shares.length; k++) {
        assertThat((double) shares[k])
            .isCloseTo(expected.get(CLASSES.get(k)).getScore(), within(1e-6));
      }
    }
  }

  private static float[] predict(Forest forest, float[] row) {
    var shares = new float[forest.classNames().size()];
    forest.predict(row, shares);
    return shares;
  }

  /** Feature 5 takes neighbouring floats, between which no float threshold fits. */
  private static float[][] rows(int count, long seed) {
    var random = new Random(seed);
    var rows = new float[count][FEATURES.size()];
    for (float[] row : rows) {
      for (int f = 0; f < row.length; f++) {
        row[f] = (float) random.nextGaussian();
      }
      row[5] = 1 + random.nextInt(4) * Math.ulp(1f);
    }
    return rows;
  }

  private static int truth(float[] row) {
    if (row[2] + row[10] > 1) {
      return 0;
    }
    return row[5] > Math.nextUp(1f) && row[7] * row[7] < 1 ? 2 : 1;
  }
}
