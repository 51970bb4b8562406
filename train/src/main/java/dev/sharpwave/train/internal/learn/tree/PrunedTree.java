package dev.sharpwave.train.internal.learn.tree;

import dev.sharpwave.model.internal.Forest;
import dev.sharpwave.model.internal.ForestBuilder;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Grows one tree by gain ratio and prunes it by its pessimistic error, as C4.5 does (Quinlan 1993),
 * but raises no subtree. Tribuo's trees have neither that rule nor any pruning.
 */
public final class PrunedTree implements Learner {
  private static final int LEAST_LEAF = 2;
  private static final int MOST_DEPTH = 64;
  private static final double CONFIDENCE = 0.25;
  private static final double ROUNDING = 1e-9;

  private record Split(int feature, double threshold, double gain, double ratio) {}

  /** A leaf has no split and no children. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Node(int[] counts, @Nullable Split split, List<Node> children, double errors) {}

  @Override
  public Forest fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var table = new FeatureTable(featureNames, classNames, rows, labels);
    double[] nLogN =
        IntStream.rangeClosed(0, rows.length)
            .mapToDouble(n -> n * StrictMath.log(Math.max(1, n)))
            .toArray();
    List<Node> nodes = new ArrayList<>(List.of(grow(table, 0, nLogN)));
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(nodes.get(i).children());
    }
    var builder = new ForestBuilder(featureNames, classNames, nodes.size());
    for (Node node : nodes) {
      Split split = node.split();
      if (split != null) {
        builder.split(split.feature(), split.threshold());
      } else {
        // Laplace's rule, so that a small leaf is less sure than a large one.
        double total = IntStream.of(node.counts()).sum() + classNames.size();
        builder.leaf(
            FeatureTable.toFloats(
                IntStream.of(node.counts()).mapToDouble(count -> (count + 1) / total).toArray()));
      }
    }
    return builder.build();
  }

  private static Node grow(FeatureTable table, int depth, double[] nLogN) {
    int[] counts = new int[table.classNames().size()];
    IntStream.of(table.labels()).forEach(label -> counts[label]++);
    int wrong = table.size() - IntStream.of(counts).max().orElseThrow();
    var leaf = new Node(counts, null, List.of(), pessimisticErrors(table.size(), wrong));
    Split split = wrong == 0 || depth == MOST_DEPTH ? null : bestSplit(table, counts, nLogN);
    if (split == null) {
      return leaf;
    }
    IntPredicate above = r -> table.rows()[r][split.feature()] > split.threshold();
    Node lower = grow(table.where(above.negate()), depth + 1, nLogN);
    Node upper = grow(table.where(above), depth + 1, nLogN);
    double errors = lower.errors() + upper.errors();
    return leaf.errors() <= errors ? leaf : new Node(counts, split, List.of(lower, upper), errors);
  }

  /** The upper confidence limit of the binomial error rate, times the rows. */
  static double pessimisticErrors(int rows, int wrong) {
    return rows
        * new BetaDistribution(null, wrong + 1, rows - wrong)
            .inverseCumulativeProbability(1 - CONFIDENCE);
  }

  /** The best ratio among those of at least the mean gain. */
  private static @Nullable Split bestSplit(FeatureTable table, int[] counts, double[] nLogN) {
    List<Split> splits =
        IntStream.range(0, table.featureNames().size())
            .mapToObj(feature -> bestCut(table, feature, counts, nLogN))
            .filter(split -> split.gain() > ROUNDING)
            .toList();
    double meanGain = splits.stream().mapToDouble(Split::gain).average().orElse(0);
    return splits.stream()
        .filter(split -> split.gain() >= meanGain - ROUNDING)
        .max(Comparator.comparingDouble(Split::ratio))
        .orElse(null);
  }

  /** Gains are in nats, summed over the rows. */
  private static Split bestCut(FeatureTable table, int feature, int[] counts, double[] nLogN) {
    int size = table.size();
    float[][] rows = table.rows();
    Integer[] order = IntStream.range(0, size).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(r -> rows[r][feature]));
    int[] lower = new int[counts.length];
    int cuts = 0;
    int bestBelow = 0;
    double bestGain = 0;
    for (int below = 1; below <= size - LEAST_LEAF; below++) {
      lower[table.labels()[order[below - 1]]]++;
      if (below >= LEAST_LEAF && rows[order[below - 1]][feature] < rows[order[below]][feature]) {
        cuts++;
        double gain = nLogN[size] - nLogN[below] - nLogN[size - below];
        for (int k = 0; k < counts.length; k++) {
          gain -= nLogN[counts[k]] - nLogN[lower[k]] - nLogN[counts[k] - lower[k]];
        }
        if (gain > bestGain) {
          bestGain = gain;
          bestBelow = below;
        }
      }
    }
    if (bestBelow == 0) {
      return new Split(feature, 0, 0, 0);
    }
    // Charges for the choice among the cuts, or noise would always seem to help.
    double gain = bestGain - StrictMath.log(cuts);
    double threshold =
        ((double) rows[order[bestBelow - 1]][feature] + rows[order[bestBelow]][feature]) / 2;
    double information = nLogN[size] - nLogN[bestBelow] - nLogN[size - bestBelow];
    return new Split(feature, threshold, gain, gain / information);
  }
}
