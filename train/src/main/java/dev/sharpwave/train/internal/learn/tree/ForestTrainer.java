package dev.sharpwave.train.internal.learn.tree;

import dev.sharpwave.model.internal.Forest;
import dev.sharpwave.train.internal.learn.TrainingSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tribuo.Model;
import org.tribuo.classification.Label;
import org.tribuo.dataset.DatasetView;

/**
 * Trains a random forest: Tribuo's CART trees, each on its own bootstrap sample. The result depends
 * only on the data and these settings, not on the threads.
 *
 * @param trees how many trees to grow
 * @param maxDepth the most splits between a root and a leaf
 * @param minLeaf the fewest distinct rows in a leaf, whatever they weigh
 * @param featureFraction the share of the features that each split may choose from; at least one
 * @param seed for the samples and the choices of features
 */
public record ForestTrainer(
    int trees, int maxDepth, int minLeaf, double featureFraction, long seed) {

  public ForestTrainer {
    if (trees < 1 || maxDepth < 1 || minLeaf < 1) {
      throw new IllegalArgumentException(
          "trees, maxDepth and minLeaf must each be at least 1, but are %s, %s and %s"
              .formatted(trees, maxDepth, minLeaf));
    }
    if (!(featureFraction > 0 && featureFraction <= 1)) {
      throw new IllegalArgumentException(
          "featureFraction must be above 0 and at most 1, not " + featureFraction);
    }
  }

  /** Trains on rows of equal weight. */
  public Forest train(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    return train(featureNames, classNames, rows, labels, null);
  }

  /**
   * Trains on the caller's fork-join pool, or else the common one, and waits for the result.
   *
   * @param rows finite features, in the order of {@code featureNames}
   * @param labels for each row, an index into {@code classNames}
   * @param weights for each row, a positive weight; only their ratios matter
   */
  public Forest train(
      List<String> featureNames,
      List<String> classNames,
      float[][] rows,
      int[] labels,
      float @Nullable [] weights) {
    var data = new TrainingSet(featureNames, classNames, rows, labels, weights);
    return ForestCompiler.compile(grow(data), featureNames, classNames);
  }

  /** Tribuo's RandomForestTrainer does the same, but on one thread and logging every tree. */
  List<Model<Label>> grow(TrainingSet data) {
    long[] seeds = new SplittableRandom(seed).longs(2L * trees).toArray();
    return IntStream.range(0, trees)
        .parallel()
        .mapToObj(t -> growTree(data, seeds[2 * t], seeds[2 * t + 1]))
        .toList();
  }

  private Model<Label> growTree(TrainingSet data, long sampleSeed, long featureSeed) {
    var all = data.dataset();
    var sample =
        DatasetView.createBootstrapView(
            all, all.size(), sampleSeed, all.getFeatureIDMap(), all.getOutputIDInfo());
    // Tribuo rounds the fraction to a count, and with a count of zero it grows no branches.
    float fraction = (float) Math.max(featureFraction, 1.0 / all.getFeatureIDMap().size());
    return new SortingCartTrainer(data, maxDepth, minLeaf, fraction, featureSeed).train(sample);
  }
}
