package dev.sharpwave.train.internal.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.CodeMatrix;
import dev.sharpwave.model.internal.Kernel;
import dev.sharpwave.model.internal.KernelMachine;
import dev.sharpwave.train.internal.learn.classic.LinearDiscriminant;
import dev.sharpwave.train.internal.learn.classic.Network;
import dev.sharpwave.train.internal.learn.classic.Perceptron;
import dev.sharpwave.train.internal.learn.classic.Svm;
import dev.sharpwave.train.internal.papers.MultitaperClassifier;
import dev.sharpwave.train.internal.papers.PaperClassifiers;
import dev.sharpwave.train.internal.validate.Elimination;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the vectors of src/test/python/classifier_vectors.py, with two classes and three. */
class ScikitLearnTest {
  private static final Logger TRIBUO_LOG = Logger.getLogger("org.tribuo");

  /** Out of alphabetical order, which is Tribuo's. */
  private static final List<String> FEATURES = List.of("e", "b", "d", "a", "c");

  private static final Map<String, double[]> VECTORS = new HashMap<>();

  @BeforeAll
  static void readVectors() throws IOException {
    TRIBUO_LOG.setLevel(Level.WARNING);
    try (var in = ScikitLearnTest.class.getResourceAsStream("classifiers.txt")) {
      for (String line :
          new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).toList()) {
        String[] words = line.split(" ", -1);
        VECTORS.put(
            words[0], Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray());
      }
    }
  }

  private static double[] vector(String name, int classes) {
    return VECTORS.get(name + "-" + classes);
  }

  private static int[] integers(String name, int classes) {
    return Arrays.stream(vector(name, classes)).mapToInt(value -> (int) value).toArray();
  }

  private static FeatureTable table(String prefix, int classes) {
    double[] values = vector(prefix + "rows", classes);
    int width = FEATURES.size();
    float[][] rows = new float[values.length / width][width];
    for (int i = 0; i < values.length; i++) {
      rows[i / width][i % width] = (float) values[i];
    }
    List<String> names = List.of("z", "x", "y").subList(0, classes);
    return new FeatureTable(FEATURES, names, rows, integers(prefix + "labels", classes));
  }

  private static Classifier fit(String name, int classes) {
    NamedLearner contestant =
        PaperClassifiers.all(1).stream().filter(c -> c.name().equals(name)).findAny().orElseThrow();
    return table("", classes).fit(contestant.learner());
  }

  private static double[] flat(FeatureTable table) {
    return Arrays.stream(table.rows())
        .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(f -> row[f]))
        .toArray();
  }

  private static double[] shares(Classifier classifier, FeatureTable table) {
    return flat(
        table.map(
            table.classNames(),
            row -> {
              float[] shares = new float[table.classNames().size()];
              classifier.predict(row, shares);
              return shares;
            }));
  }

  @ParameterizedTest
  @CsvSource({
    "naive_bayes, test_, 1e-6",
    "qda, test_, 1e-6",
    "gradient_boosting, '', 1e-6",
    "knn, test_, 1e-6",
    "logistic_regression, test_, 1e-3"
  })
  void probabilitiesAgree(String name, String rows, double tolerance) {
    for (int classes = 2; classes <= 3; classes++) {
      assertThat(shares(fit(name, classes), table(rows, classes)))
          .containsExactly(vector(name, classes), within(tolerance));
    }
  }

  @ParameterizedTest
  @CsvSource({"svm, 2", "svm, 3", "adaboost, 2", "adaboost, 3"})
  void answersAgree(String name, int classes) {
    assertThat(Votes.of(fit(name, classes), table("test_", classes)))
        .containsExactly(integers(name, classes));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theLinearDiscriminantAgrees(int classes) {
    assertThat(
            shares(table("", classes).fit(new LinearDiscriminant(1e-9)), table("test_", classes)))
        .containsExactly(vector("lda", classes), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theNearestNeighbourAgreesThroughACodeMatrix(int classes) {
    Classifier nearest = table("", classes).fit(MultitaperClassifier.KNN.learner(1));
    assertThat(Votes.of(nearest, table("test_", classes)))
        .containsExactly(integers("nearest", classes));
  }

  @ParameterizedTest
  @CsvSource({"svm_rbf_margins, 0, 10", "svm_poly_margins, 3, 1"})
  void marginsAgree(String name, int degree, double cost) {
    for (int classes = 2; classes <= 3; classes++) {
      FeatureTable table = table("", classes);
      int[] sides = IntStream.of(table.labels()).map(label -> Math.min(1, label)).toArray();
      KernelMachine machine =
          new Svm(new Kernel(degree, 0.25f, 1), cost)
              .fit(FEATURES, CodeMatrix.SIDES, table.rows(), sides);
      // Both solvers stop within 0.001 of the optimum, but not at the same place.
      assertThat(Stream.of(table("test_", classes).rows()).mapToDouble(machine::margin).toArray())
          .containsExactly(vector(name, classes), within(0.02));
    }
  }

  @Test
  void thePerceptronTakesTheSameSteps() {
    FeatureTable table = table("", 3);
    var network = new Network(new int[] {5, 10, 5, 3}, new SplittableRandom(1));
    System.arraycopy(vector("mlp_start", 3), 0, network.weights(), 0, network.weights().length);
    new Perceptron(List.of(10, 5), 0.01, 100, 1)
        .train(
            network,
            table.rows(),
            table.labels(),
            () -> IntStream.range(0, table.size()).toArray());
    var trained = network.toClassifier(FEATURES, table.classNames());
    assertThat(shares(trained, table("test_", 3))).containsExactly(vector("mlp", 3), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void scalingAgrees(int classes) {
    assertThat(flat(new Scaling(table("", classes)).apply(table("test_", classes))))
        .containsExactly(vector("scaled", classes), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void featuresGoInTheSameOrder(int classes) {
    int[] ranks = integers("ranking", classes);
    for (int keep : new int[] {1, 2, 3, 4, 5}) {
      assertThat(Elimination.survivors(table("", classes), keep))
          .isEqualTo(FEATURES.stream().filter(f -> ranks[FEATURES.indexOf(f)] <= keep).toList());
    }
  }
}
