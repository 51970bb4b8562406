package dev.sharpwave.train.internal.learn.tree;

import dev.sharpwave.train.internal.learn.TrainingSet;
import java.util.stream.IntStream;
import org.tribuo.Dataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.common.tree.AbstractTrainingNode;
import org.tribuo.common.tree.AbstractTrainingNode.LeafDeterminer;
import org.tribuo.dataset.DatasetView;

/**
 * Tribuo's CART trainer with a node that scales. Tribuo's own node walks a list of rows once for
 * each distinct value, which is quadratic on continuous features; {@link SortingNode} chooses the
 * same splits by sorting. It trains only on a view of its {@link TrainingSet}.
 */
final class SortingCartTrainer extends CARTClassificationTrainer {
  private final TrainingSet data;
  private final int minLeaf;

  SortingCartTrainer(
      TrainingSet data, int maxDepth, int minLeaf, float featureFraction, long seed) {
    // Tribuo's minimum weight is switched off: it limits the nodes that split, not the leaves.
    super(maxDepth, Float.MIN_VALUE, 0, featureFraction, false, new GiniIndex(), seed);
    this.data = data;
    this.minLeaf = minLeaf;
  }

  @Override
  protected AbstractTrainingNode<Label> mkTrainingNode(
      Dataset<Label> examples, LeafDeterminer leafDeterminer) {
    // A row that was drawn twice is kept once, at twice the weight.
    var weights = new double[data.dataset().size()];
    for (int row : ((DatasetView<Label>) examples).getExampleIndices()) {
      weights[row] += data.weight(row);
    }
    int[] rows = IntStream.range(0, weights.length).filter(row -> weights[row] > 0).toArray();
    return new SortingNode(new SplitSearch(data, weights, minLeaf), rows, 0, leafDeterminer);
  }
}
