package dev.sharpwave.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Decision trees in flat arrays, whose prediction is the mean of the leaves' class shares.
 * Immutable; predicting allocates nothing. A {@link ForestBuilder} makes one.
 */
public final class Forest implements Classifier {
  // A node is one long: 22 bits of lower child (the upper child follows it), 10 bits of feature and
  // a float threshold. A leaf is its own lower child and has an infinite threshold, so a walk that
  // has arrived stays put. That lets five trees advance in step, with no branch to mispredict and
  // five loads in flight.

  static final int MAX_FEATURES = 1 << 10;
  static final int MAX_NODES = 1 << 22;
  private static final int CHILD_SHIFT = 42;
  private static final float HOPELESS_SHARE = 0.6f;

  private final List<String> featureNames;
  private final List<String> classNames;
  private final int featureCount;
  private final int classCount;
  private final int[] roots;
  private final long[] nodes;

  /** One run of classCount for each node; unused for splits. */
  private final float[] shares;

  Forest(
      List<String> featureNames,
      List<String> classNames,
      int[] roots,
      long[] nodes,
      float[] shares) {
    this.featureNames = featureNames;
    this.classNames = classNames;
    this.featureCount = featureNames.size();
    this.classCount = classNames.size();
    this.roots = roots;
    this.nodes = nodes;
    this.shares = shares;
  }

  static long pack(int lowerChild, int feature, float threshold) {
    return ((long) lowerChild << CHILD_SHIFT)
        | ((long) feature << 32)
        | Integer.toUnsignedLong(Float.floatToRawIntBits(threshold));
  }

  static long withChild(long node, int lowerChild) {
    return pack(lowerChild, featureOf(node), thresholdOf(node));
  }

  @Override
  public List<String> featureNames() {
    return featureNames;
  }

  @Override
  public List<String> classNames() {
    return classNames;
  }

  /** Returns the number of trees. */
  public int treeCount() {
    return roots.length;
  }

  /** Returns the number of splits and leaves in all trees. */
  public int nodeCount() {
    return nodes.length;
  }

  @Override
  public void predict(float[] features, float[] classShares) {
    predictIfNear(features, classShares, 0, 0);
  }

  @Override
  public void predictIfNear(
      float[] features, float[] classShares, int classIndex, float threshold) {
    if (features.length < featureCount || classShares.length < classCount) {
      throw new IllegalArgumentException(
          "the forest has %s features and %s classes, but the arrays hold %s and %s"
              .formatted(featureCount, classCount, features.length, classShares.length));
    }
    boolean finite = true;
    for (int f = 0; f < featureCount; f++) {
      if (!Float.isFinite(features[f])) {
        if (Float.isNaN(features[f])) {
          Arrays.fill(classShares, 0, classCount, Float.NaN);
          return;
        }
        finite = false;
      }
    }
    Arrays.fill(classShares, 0, classCount, 0);
    int tree = 0;
    boolean hopeless = false;
    while (finite && !hopeless && tree + 5 <= roots.length) {
      addFiveTrees(tree, features, classShares);
      tree += 5;
      // The more trees have voted, the nearer to the threshold their mean may be trusted.
      hopeless = classShares[classIndex] / tree < HOPELESS_SHARE * threshold * tree / roots.length;
    }
    for (; !hopeless && tree < roots.length; tree++) {
      addTree(tree, features, classShares);
    }
    for (int k = 0; k < classCount; k++) {
      classShares[k] /= tree;
    }
  }

  private void addFiveTrees(int first, float[] features, float[] sums) {
    long[] all = nodes;
    int a = roots[first];
    int b = roots[first + 1];
    int c = roots[first + 2];
    int d = roots[first + 3];
    int e = roots[first + 4];
    int before;
    int after = a + b + c + d + e;
    do {
      before = after;
      a = step(all[a], features);
      b = step(all[b], features);
      c = step(all[c], features);
      d = step(all[d], features);
      e = step(all[e], features);
      // Children lie after their parents, so the sum stands still only when every walk does.
      after = a + b + c + d + e;
    } while (after != before);
    for (int k = 0; k < classCount; k++) {
      sums[k] = sums[k] + share(a, k) + share(b, k) + share(c, k) + share(d, k) + share(e, k);
    }
  }

  /** For finite features only: the difference is negative just when the feature is greater. */
  private static int step(long node, float[] features) {
    float difference = thresholdOf(node) - features[featureOf(node)];
    return childOf(node) + (Float.floatToRawIntBits(difference) >>> 31);
  }

  private void addTree(int tree, float[] features, float[] sums) {
    int at = roots[tree];
    while (!isLeaf(at)) {
      at = childOf(nodes[at]) + (features[feature(at)] > threshold(at) ? 1 : 0);
    }
    for (int k = 0; k < classCount; k++) {
      sums[k] += share(at, k);
    }
  }

  /** The thresholds of all splits on one feature. */
  public double[] thresholdsOf(int feature) {
    return IntStream.range(0, nodes.length)
        .filter(node -> !isLeaf(node) && feature(node) == feature)
        .mapToDouble(this::threshold)
        .toArray();
  }

  /** The indices of all nodes, in the order in which a {@link ForestBuilder} takes them. */
  int[] breadthFirst() {
    var order = new int[nodes.length];
    int listed = 0;
    for (int root : roots) {
      order[listed++] = root;
      for (int next = listed - 1; next < listed; next++) {
        if (!isLeaf(order[next])) {
          order[listed++] = childOf(nodes[order[next]]);
          order[listed++] = childOf(nodes[order[next]]) + 1;
        }
      }
    }
    return order;
  }

  int root(int tree) {
    return roots[tree];
  }

  int lowerChild(int index) {
    return childOf(nodes[index]);
  }

  boolean isLeaf(int index) {
    return childOf(nodes[index]) == index;
  }

  int feature(int index) {
    return featureOf(nodes[index]);
  }

  float threshold(int index) {
    return thresholdOf(nodes[index]);
  }

  float share(int index, int classIndex) {
    return shares[index * classCount + classIndex];
  }

  static int childOf(long node) {
    return (int) (node >>> CHILD_SHIFT);
  }

  private static int featureOf(long node) {
    return (int) (node >>> 32) & (MAX_FEATURES - 1);
  }

  private static float thresholdOf(long node) {
    return Float.intBitsToFloat((int) node);
  }
}
