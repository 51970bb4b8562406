package dev.sharpwave.train.internal.learn.tree;

import dev.sharpwave.model.internal.BoostedTrees;
import dev.sharpwave.model.internal.ForestBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compiles XGBoost's text dump of a two-class model into a forest. */
final class TreeDump {
  private static final Pattern SPLIT =
      Pattern.compile("(\\d+):\\[f(\\d+)<([^\\]]+)\\] yes=(\\d+),no=(\\d+).*");
  private static final Pattern LEAF = Pattern.compile("(\\d+):leaf=([^,]+).*");

  private sealed interface Node {}

  private record Split(int feature, float upperFrom, int lower, int upper) implements Node {}

  private record Leaf(double margin) implements Node {}

  private TreeDump() {}

  /** Compiles trees whose margins add up to the log-odds of the second class. */
  static BoostedTrees compile(
      List<String> trees, List<String> featureNames, List<String> classNames) {
    List<Node> nodes = new ArrayList<>();
    for (String tree : trees) {
      Map<Integer, Node> byId = parse(tree);
      int next = nodes.size();
      nodes.add(Objects.requireNonNull(byId.get(0)));
      while (next < nodes.size()) {
        if (nodes.get(next++) instanceof Split split) {
          nodes.add(Objects.requireNonNull(byId.get(split.lower())));
          nodes.add(Objects.requireNonNull(byId.get(split.upper())));
        }
      }
    }
    double largest =
        nodes.stream()
            .mapToDouble(node -> node instanceof Leaf leaf ? Math.abs(leaf.margin()) : 0)
            .reduce(Float.MIN_NORMAL, Math::max);
    var forest = new ForestBuilder(featureNames, classNames, nodes.size());
    for (Node node : nodes) {
      if (node instanceof Split split) {
        // XGBoost sends a value equal to the threshold up, and a forest sends it down.
        forest.split(split.feature(), Math.nextDown(split.upperFrom()));
      } else if (node instanceof Leaf leaf) {
        float share = (float) (0.5 + leaf.margin() / (2 * largest));
        forest.leaf(1 - share, share);
      }
    }
    return new BoostedTrees(forest.build(), 2 * largest * trees.size());
  }

  private static Map<Integer, Node> parse(String tree) {
    Map<Integer, Node> byId = new HashMap<>();
    for (String line : tree.lines().map(String::strip).toList()) {
      Matcher split = SPLIT.matcher(line);
      Matcher leaf = LEAF.matcher(line);
      if (split.matches()) {
        byId.put(
            Integer.valueOf(split.group(1)),
            new Split(
                Integer.parseInt(split.group(2)),
                Float.parseFloat(split.group(3)),
                Integer.parseInt(split.group(4)),
                Integer.parseInt(split.group(5))));
      } else if (leaf.matches()) {
        byId.put(Integer.valueOf(leaf.group(1)), new Leaf(Double.parseDouble(leaf.group(2))));
      } else {
        throw new IllegalStateException("XGBoost described a node as '" + line + "'");
      }
    }
    return byId;
  }
}
