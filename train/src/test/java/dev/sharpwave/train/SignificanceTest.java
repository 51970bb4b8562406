package dev.sharpwave.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignificanceTest {
  /** What src/test/python/significance_vectors.py wrote. */
  private static double[] sciPy(String name, int folds) throws IOException {
    try (InputStream in = Significance.class.getResourceAsStream("significance.txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.startsWith(name + "-" + folds + " "))
          .flatMap(line -> Stream.of(line.split(" ", -1)).skip(1))
          .mapToDouble(Double::parseDouble)
          .toArray();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 10, 11, 12, 40})
  void agreesWithSciPy(int folds) throws IOException {
    double[] flat = sciPy("errors", folds);
    double[][] errors = new double[flat.length / folds][];
    Arrays.setAll(errors, c -> Arrays.copyOfRange(flat, c * folds, (c + 1) * folds));
    Significance tests = Significance.ofErrors(errors);
    assertThat(IntStream.range(0, errors.length).mapToDouble(tests::shapiroP).toArray())
        .containsExactly(sciPy("shapiro", folds), within(1e-4));
    assertThat(IntStream.range(0, errors.length).mapToDouble(tests::meanRank).toArray())
        .containsExactly(sciPy("ranks", folds), within(1e-7));
    assertThat(new double[] {tests.friedmanChiSquare(), tests.friedmanP()})
        .containsExactly(sciPy("friedman", folds), within(1e-6));
    assertThat(IntStream.range(0, errors.length).mapToDouble(c -> tests.nemenyiP(c, 0)).toArray())
        .containsExactly(sciPy("nemenyi", folds), within(1e-7));
  }

  @Test
  void givesNaNWhereThereIsTooLittleToGoBy() {
    Significance oneFold = Significance.ofErrors(new double[][] {{1}, {2}, {3}});
    assertThat(oneFold.friedmanP()).isNaN();
    assertThat(oneFold.nemenyiP(0, 1)).isNaN();
    assertThat(oneFold.shapiroP(0)).isNaN();
    assertThat(Significance.ofErrors(new double[][] {{1, 2, 4}, {2, 3, 5}}).friedmanP()).isNaN();
    Significance alike = Significance.ofErrors(new double[3][10]);
    assertThat(alike.friedmanP()).isNaN();
    assertThat(alike.shapiroP(0)).isNaN();
    assertThat(alike.meanRank(0)).isEqualTo(2);
  }

  @Test
  void refusesErrorsThatAreNotPaired() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Significance.ofErrors(new double[][] {{1, 2}, {1}}))
        .withMessageContaining("classifier 1");
  }
}
