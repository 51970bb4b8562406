package dev.sharpwave.train.internal.learn.tree;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SplittableRandom;
import org.tribuo.classification.Label;
import org.tribuo.common.tree.AbstractTrainingNode;
import org.tribuo.common.tree.AbstractTrainingNode.LeafDeterminer;
import org.tribuo.common.tree.LeafNode;
import org.tribuo.common.tree.Node;

/** A node of a growing tree, which Tribuo's trainer asks to split. */
@SuppressWarnings("serial") // Tribuo's nodes are Serializable; this one never outlives training.
final class SortingNode extends AbstractTrainingNode<Label> {
  private final SplitSearch search;
  private final double[] classWeights;
  private final double weight;
  private int[] rows;

  SortingNode(SplitSearch search, int[] rows, int depth, LeafDeterminer leafDeterminer) {
    super(depth, rows.length, leafDeterminer);
    this.search = search;
    this.rows = rows;
    classWeights = search.classWeights(rows);
    weight = Arrays.stream(classWeights).sum();
    impurityScore = 1 - Arrays.stream(classWeights).map(w -> (w / weight) * (w / weight)).sum();
  }

  @Override
  public List<AbstractTrainingNode<Label>> buildTree(
      int[] featureIds, SplittableRandom random, boolean useRandomSplitPoints) {
    int[] mine = rows;
    rows = new int[0];
    SplitSearch.Split best = search.best(mine, classWeights, featureIds);
    if (best == null) {
      return List.of();
    }
    split = true;
    splitID = best.featureId();
    splitValue = best.threshold();
    float[] values = search.data().column(splitID);
    SortingNode lower = child(Arrays.stream(mine).filter(r -> values[r] <= splitValue).toArray());
    SortingNode upper = child(Arrays.stream(mine).filter(r -> values[r] > splitValue).toArray());
    lessThanOrEqual = lower;
    greaterThan = upper;
    return List.of(lower, upper);
  }

  private SortingNode child(int[] childRows) {
    return new SortingNode(search, childRows, depth + 1, leafDeterminer);
  }

  @Override
  public Node<Label> convertTree() {
    if (split) {
      return createSplitNode();
    }
    List<String> names = search.data().classNames();
    var shares = new LinkedHashMap<String, Label>();
    int top = 0;
    for (int k = 0; k < classWeights.length; k++) {
      // Tribuo refuses a label that its data set never saw.
      if (classWeights[k] > 0) {
        shares.put(names.get(k), new Label(names.get(k), classWeights[k] / weight));
      }
      top = classWeights[k] > classWeights[top] ? k : top;
    }
    var output = new Label(names.get(top), classWeights[top] / weight);
    return new LeafNode<>(impurityScore, output, shares, true);
  }

  @Override
  public float getWeightSum() {
    return (float) weight;
  }

  @Override
  public double getImpurity() {
    return impurityScore;
  }
}
