package dev.sharpwave.train.internal.learn.tree;

import dev.sharpwave.model.internal.Forest;
import dev.sharpwave.model.internal.ForestBuilder;
import java.util.ArrayList;
import java.util.List;
import org.tribuo.Model;
import org.tribuo.classification.Label;
import org.tribuo.common.tree.LeafNode;
import org.tribuo.common.tree.Node;
import org.tribuo.common.tree.SplitNode;
import org.tribuo.common.tree.TreeModel;

/** Flattens Tribuo's trees into a {@link Forest}. */
public final class ForestCompiler {
  private ForestCompiler() {}

  /**
   * Returns a forest that predicts as an ensemble of these trees does with equal weights and
   * Tribuo's {@code FullyWeightedVotingCombiner}. Tribuo numbers features and classes in its own
   * order, so they are matched by name and the forest takes the order given here.
   */
  public static Forest compile(
      List<? extends Model<Label>> trees, List<String> featureNames, List<String> classNames) {
    List<List<Node<Label>>> nodes = trees.stream().map(ForestCompiler::breadthFirst).toList();
    int nodeCount = nodes.stream().mapToInt(List::size).sum();
    var builder = new ForestBuilder(featureNames, classNames, nodeCount);
    for (int t = 0; t < trees.size(); t++) {
      for (Node<Label> node : nodes.get(t)) {
        if (node instanceof SplitNode<Label> split) {
          String feature = trees.get(t).getFeatureIDMap().get(split.getFeatureID()).getName();
          builder.split(indexOf(feature, featureNames, "feature"), split.splitValue());
        } else {
          var shares = new float[classNames.size()];
          for (Label label : ((LeafNode<Label>) node).getDistribution().values()) {
            shares[indexOf(label.getLabel(), classNames, "class")] = (float) label.getScore();
          }
          builder.leaf(shares);
        }
      }
    }
    return builder.build();
  }

  private static List<Node<Label>> breadthFirst(Model<Label> model) {
    if (!(model instanceof TreeModel<Label> tree)) {
      throw new IllegalArgumentException("not a decision tree: " + model.getClass().getName());
    }
    var nodes = new ArrayList<Node<Label>>();
    nodes.add(tree.getRoot());
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i) instanceof SplitNode<Label> split) {
        nodes.add(split.getLessThanOrEqual());
        nodes.add(split.getGreaterThan());
      }
    }
    return nodes;
  }

  private static int indexOf(String name, List<String> names, String what) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new IllegalArgumentException(
          "a tree uses the " + what + " '" + name + "', which is not among " + names);
    }
    return index;
  }
}
