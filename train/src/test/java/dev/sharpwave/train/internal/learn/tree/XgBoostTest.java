package dev.sharpwave.train.internal.learn.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.sharpwave.model.internal.BoostedTrees;
import dev.sharpwave.model.internal.Classifier;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class XgBoostTest {
  @Test
  void compiledTreesPredictAsXgBoostDoesEvenOnAThreshold() throws Exception {
    var random = new Random(1);
    float[][] rows = new float[600][6];
    int[] labels = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      float[] x = rows[i];
      // Few distinct values, zero among them, so that many lie exactly on a threshold.
      for (int f = 0; f < x.length; f++) {
        x[f] = (random.nextInt(9) - 4) / 3f;
      }
      labels[i] = x[0] - x[1] * x[2] + x[3] / 2 - x[4] * x[5] > random.nextGaussian() / 3 ? 1 : 0;
    }
    float[] weights = new float[rows.length];
    Arrays.fill(weights, 1);
    var learner = new XgBoost(120, 8, 0.2, 1, 1);
    BoostedTrees compiled;
    try {
      compiled =
          learner.fit(List.of("a", "b", "c", "d", "e", "f"), List.of("no", "yes"), rows, labels);
    } catch (XgBoost.Unavailable e) {
      compiled = abort(e.getMessage());
    }

    float[][] own = learner.boost(rows, labels, weights).predict(XgBoost.matrix(rows));
    Classifier stored = BoostedTrees.ifScaled(compiled.forest(), compiled.scaleText());
    float[] shares = new float[2];
    for (int i = 0; i < rows.length; i++) {
      stored.predictIfNear(rows[i], shares, 1, 0.9f);
      assertThat(shares[1]).isCloseTo(own[i][0], within(1e-4f));
    }
    assertThat(Arrays.stream(own).map(row -> row[0])).anyMatch(p -> p > 0.9).anyMatch(p -> p < 0.1);
  }
}
