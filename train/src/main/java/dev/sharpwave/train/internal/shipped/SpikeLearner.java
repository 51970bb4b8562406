package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Forest;
import dev.sharpwave.model.internal.ForestBuilder;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.tree.ForestTrainer;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Grows each tree in two halves: a lax one for the scalp, where a review follows, and a strict one
 * for elsewhere.
 */
record SpikeLearner(ForestTrainer trainer) implements Learner {
  /**
   * In doublings. A spike that stands out less would teach that its channel's own sharp waves are
   * spikes.
   */
  private static final float LEAST_STANDING = 6.25f;

  /** In doublings. Simulated contacts with more small waves than this are unlike the scalp. */
  private static final float CROWDED = 1.5f;

  @Override
  public Classifier fit(List<String> names, List<String> classNames, float[][] rows, int[] labels) {
    int onScalp = names.indexOf("on_scalp");
    int salience = names.indexOf("salience");
    int gamma = names.indexOf("gamma");
    int crowd = names.indexOf("crowd");
    Function<IntPredicate, Forest> grow =
        kept -> {
          int[] some = IntStream.range(0, rows.length).filter(kept).toArray();
          return trainer.train(
              names,
              classNames,
              IntStream.of(some).mapToObj(i -> rows[i]).toArray(float[][]::new),
              IntStream.of(some).map(i -> labels[i]).toArray());
        };
    return ForestBuilder.fork(
        onScalp,
        grow.apply(
            i ->
                rows[i][onScalp] == 0
                    && (labels[i] == 0
                        || rows[i][salience] + 0.4f * (rows[i][gamma] - rows[i][crowd])
                            > LEAST_STANDING)),
        grow.apply(i -> rows[i][onScalp] > 0 || rows[i][crowd] < CROWDED));
  }
}
