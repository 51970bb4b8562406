package dev.sharpwave.model.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;

/**
 * Builds a {@link Forest} from its nodes: tree after tree, each breadth first, the lower child
 * before the upper. That order fixes every link, so no input can describe a cycle or a stray index.
 * For one thread. Whatever is wrong gives an {@link IllegalArgumentException}.
 */
public final class ForestBuilder {
  static final int MAX_CLASSES = 256;
  static final int MAX_SHARES = 1 << 24;
  private static final double SHARE_TOLERANCE = 1e-3;

  private final List<String> featureNames;
  private final List<String> classNames;
  private final long[] nodes;
  private final float[] shares;
  private int[] roots = new int[32];
  private int trees;
  private int added;

  /** The nodes that are added, or that an added split still waits for. */
  private int promised;

  /** Prepares for exactly {@code nodeCount} splits and leaves. */
  public ForestBuilder(List<String> featureNames, List<String> classNames, int nodeCount) {
    checkNames(featureNames, classNames);
    this.featureNames = List.copyOf(featureNames);
    this.classNames = List.copyOf(classNames);
    int maxNodes = Math.min(Forest.MAX_NODES, MAX_SHARES / classNames.size());
    if (nodeCount < 1 || nodeCount > maxNodes) {
      throw new IllegalArgumentException(
          "a forest must have 1 to " + maxNodes + " nodes, not " + nodeCount);
    }
    nodes = new long[nodeCount];
    shares = new float[nodeCount * classNames.size()];
  }

  /**
   * One that votes as {@code upper} does where a feature is above zero, and else as {@code lower}.
   * They must match in all but their nodes.
   */
  public static Forest fork(int feature, Forest lower, Forest upper) {
    record Place(Forest forest, int node) {}
    var builder =
        new ForestBuilder(
            lower.featureNames(),
            lower.classNames(),
            lower.treeCount() + lower.nodeCount() + upper.nodeCount());
    float[] shares = new float[lower.classNames().size()];
    for (int tree = 0; tree < lower.treeCount(); tree++) {
      builder.split(feature, 0);
      var waiting =
          new ArrayDeque<>(
              List.of(new Place(lower, lower.root(tree)), new Place(upper, upper.root(tree))));
      for (Place at; (at = waiting.poll()) != null; ) {
        if (at.forest.isLeaf(at.node)) {
          for (int k = 0; k < shares.length; k++) {
            shares[k] = at.forest.share(at.node, k);
          }
          builder.leaf(shares);
        } else {
          builder.split(at.forest.feature(at.node), at.forest.threshold(at.node));
          waiting.add(new Place(at.forest, at.forest.lowerChild(at.node)));
          waiting.add(new Place(at.forest, at.forest.lowerChild(at.node) + 1));
        }
      }
    }
    return builder.build();
  }

  /** Refuses names that no forest can have; a trainer asks before it spends any time. */
  public static void checkNames(List<String> featureNames, List<String> classNames) {
    checkNames(featureNames, "features", 1, Forest.MAX_FEATURES);
    checkNames(classNames, "classes", 2, MAX_CLASSES);
  }

  private static void checkNames(List<String> names, String what, int min, int max) {
    if (names.size() < min || names.size() > max) {
      throw new IllegalArgumentException(
          "a classifier must have " + min + " to " + max + " " + what + ", not " + names.size());
    }
    var seen = new HashSet<String>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new IllegalArgumentException("two " + what + " are named '" + name + "'");
      }
    }
  }

  /** Adds a split that sends a feature greater than {@code threshold} to its upper child. */
  public ForestBuilder split(int feature, double threshold) {
    if (feature < 0 || feature >= featureNames.size()) {
      throw new IllegalArgumentException(
          "node " + added + " tests feature " + feature + " of " + featureNames.size());
    }
    if (!(Math.abs(threshold) <= Float.MAX_VALUE)) {
      throw new IllegalArgumentException("node " + added + " has a threshold of " + threshold);
    }
    // A float exceeds a double just when it exceeds the greatest float that is not above it.
    float below = (float) threshold;
    if (below > threshold) {
      below = Math.nextDown(below);
    }
    int index = claim();
    // Adding zero turns -0 into +0; the walk reads the sign of a difference.
    nodes[index] = Forest.pack(promised, feature, below + 0f);
    promised += 2;
    return this;
  }

  /** Adds a leaf with a share for each class; they must sum to 1. */
  public ForestBuilder leaf(float... classShares) {
    double sum = 0;
    for (float share : classShares) {
      sum += share >= 0 && share <= 1 ? share : Double.NaN;
    }
    if (classShares.length != classNames.size() || !(Math.abs(sum - 1) <= SHARE_TOLERANCE)) {
      throw new IllegalArgumentException(
          "node %s needs %s class shares from 0 to 1 that sum to 1, but has %s"
              .formatted(added, classNames.size(), Arrays.toString(classShares)));
    }
    int index = claim();
    nodes[index] = Forest.pack(index, 0, Float.POSITIVE_INFINITY);
    System.arraycopy(classShares, 0, shares, index * classShares.length, classShares.length);
    return this;
  }

  private int claim() {
    if (added == nodes.length) {
      throw new IllegalArgumentException("the forest has more than its " + added + " nodes");
    }
    if (added == promised) {
      if (trees == roots.length) {
        roots = Arrays.copyOf(roots, 2 * trees);
      }
      roots[trees++] = promised++;
    }
    return added++;
  }

  /** Returns the forest, once every node is there. */
  public Forest build() {
    int needed = Math.max(promised, nodes.length);
    if (added != needed) {
      throw new IllegalArgumentException(
          "the forest is unfinished: it has " + added + " of " + needed + " nodes");
    }
    return depthFirst();
  }

  /** Moves each pair of children close behind its parent, so that a walk meets few cache lines. */
  private Forest depthFirst() {
    int classes = classNames.size();
    var moved = new long[nodes.length];
    var movedShares = new float[shares.length];
    // The places whose nodes are still to be moved, each above the index that its node has now.
    var pending = new int[64];
    int free = 0;
    for (int tree = 0; tree < trees; tree++) {
      int size = 0;
      pending[size++] = roots[tree];
      pending[size++] = free++;
      while (size > 0) {
        int place = pending[--size];
        int index = pending[--size];
        int child = Forest.childOf(nodes[index]);
        if (child == index) {
          moved[place] = Forest.withChild(nodes[index], place);
          System.arraycopy(shares, index * classes, movedShares, place * classes, classes);
        } else {
          moved[place] = Forest.withChild(nodes[index], free);
          pending =
              size + 4 > pending.length ? Arrays.copyOf(pending, 2 * pending.length) : pending;
          pending[size++] = child + 1;
          pending[size++] = free + 1;
          pending[size++] = child;
          pending[size++] = free;
          free += 2;
        }
      }
    }
    return new Forest(featureNames, classNames, Arrays.copyOf(roots, trees), moved, movedShares);
  }
}
