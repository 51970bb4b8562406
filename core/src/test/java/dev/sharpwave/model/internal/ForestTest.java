package dev.sharpwave.model.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForestTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.1, -0.1, 0.7, 1, 0, -0.0, 1e-50, -1e-50, 3.4e38, -3.4e38})
  void floatsBranchAsTheyWouldAgainstTheDouble(double threshold) {
    float near = (float) threshold;
    float[] probes = {
      near,
      Math.nextUp(near),
      Math.nextDown(near),
      0f,
      -0f,
      Float.MAX_VALUE,
      -Float.MAX_VALUE,
      Float.POSITIVE_INFINITY,
      Float.NEGATIVE_INFINITY
    };
    // Seven trees take both the interleaved walk and the plain one.
    ForestBuilder builder = builder(21);
    for (int tree = 0; tree < 7; tree++) {
      builder.split(0, threshold).leaf(1, 0).leaf(0, 1);
    }
    Forest forest = builder.build();
    for (float probe : probes) {
      assertThat(predict(forest, probe)[1]).as("%s", probe).isEqualTo(probe > threshold ? 1 : 0);
    }
  }

  @Test
  void averagesTreesOfUnequalDepth() {
    ForestBuilder builder = builder(12);
    builder.split(0, 0).leaf(1, 0).split(0, 2).leaf(0.5f, 0.5f).leaf(0, 1);
    for (int tree = 0; tree < 7; tree++) {
      builder.leaf(1, 0);
    }
    Forest forest = builder.build();
    assertThat(forest.treeCount()).isEqualTo(8);
    assertThat(predict(forest, -1)).containsExactly(1, 0);
    assertThat(predict(forest, 1)).containsExactly(15 / 16f, 1 / 16f);
    assertThat(predict(forest, 3)).containsExactly(7 / 8f, 1 / 8f);
  }

  @Test
  void stopsEarlyOnlyWhenTheFirstTreesAreFarBelowTheThreshold() {
    ForestBuilder builder = builder(30);
    for (int tree = 0; tree < 5; tree++) {
      builder.split(0, 0).leaf(0.99f, 0.01f).leaf(0.7f, 0.3f);
    }
    for (int tree = 0; tree < 15; tree++) {
      builder.leaf(0, 1);
    }
    Forest forest = builder.build();
    float[] shares = new float[2];
    forest.predictIfNear(new float[] {-1}, shares, 1, 0.5f);
    assertThat(shares[1]).isLessThan(0.02f);
    forest.predictIfNear(new float[] {1}, shares, 1, 0.5f);
    assertThat(shares).isEqualTo(predict(forest, 1));
    forest.predictIfNear(new float[] {-1}, shares, 1, 0.05f);
    assertThat(shares).isEqualTo(predict(forest, -1));
  }

  @Test
  void aNanFeatureGivesNoClass() {
    float[] shares = predict(builder(1).leaf(1, 0).build(), Float.NaN);
    assertThat(shares[0]).isNaN();
    assertThat(shares[1]).isNaN();
  }

  @Test
  void refusesWhatIsNotAForest() {
    assertRefused(() -> builder(2).split(0, 0).leaf(1, 0).build(), "2 of 3 nodes");
    assertRefused(() -> builder(1).leaf(1, 0).leaf(1, 0), "more than its 1 nodes");
    assertRefused(() -> builder(3).split(1, 0), "feature 1 of 1");
    assertRefused(() -> builder(3).split(0, Double.NaN), "threshold of NaN");
    assertRefused(() -> builder(1).leaf(2, -1), "[2.0, -1.0]");
    assertRefused(() -> new ForestBuilder(List.of("x"), List.of("a", "a"), 1), "named 'a'");
    assertRefused(
        () -> builder(1).leaf(1, 0).build().predict(new float[0], new float[2]), "hold 0");
  }

  private static void assertRefused(Runnable action, String message) {
    assertThatIllegalArgumentException().isThrownBy(action::run).withMessageContaining(message);
  }

  private static ForestBuilder builder(int nodes) {
    return new ForestBuilder(List.of("x"), List.of("no", "yes"), nodes);
  }

  private static float[] predict(Forest forest, float feature) {
    float[] shares = {9, 9};
    forest.predict(new float[] {feature}, shares);
    return shares;
  }
}
