package dev.sharpwave.train.internal.learn.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.model.internal.CodeMatrix;
import dev.sharpwave.model.internal.Forest;
import dev.sharpwave.train.internal.learn.Votes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrunedTreeTest {
  private static Forest fit(IntUnaryOperator labelOf) {
    float[][] rows = new float[200][];
    Arrays.setAll(rows, r -> new float[] {r * 37 % 200, r});
    int[] labels = IntStream.range(0, rows.length).map(labelOf).toArray();
    return new PrunedTree().fit(List.of("noise", "x"), CodeMatrix.SIDES, rows, labels);
  }

  @Test
  void findsTheEdgesOfAStripe() {
    Forest tree = fit(r -> r >= 50 && r < 120 ? 1 : 0);
    assertThat(tree.nodeCount()).isEqualTo(5);
    float[] shares = new float[2];
    for (int x : new int[] {49, 50, 119, 120}) {
      tree.predict(new float[] {0, x}, shares);
      assertThat(Votes.top(shares)).isEqualTo(x == 50 || x == 119 ? 1 : 0);
    }
  }

  @Test
  void prunesASplitThatGainsButChangesNoAnswer() {
    assertThat(fit(r -> r >= 100 && r % 3 == 0 ? 1 : 0).nodeCount()).isEqualTo(1);
  }

  @Test
  void thePessimisticErrorIsTheBinomialLimit() {
    // With no error, the rate p at which (1 - p)^6 is 0.25.
    assertThat(PrunedTree.pessimisticErrors(6, 0))
        .isCloseTo(6 * (1 - Math.pow(0.25, 1 / 6.0)), within(1e-6));
    double p = PrunedTree.pessimisticErrors(16, 1) / 16;
    assertThat(Math.pow(1 - p, 16) + 16 * p * Math.pow(1 - p, 15)).isCloseTo(0.25, within(1e-6));
  }
}
