package dev.sharpwave.train.internal.validate;

import dev.sharpwave.train.internal.learn.FeatureTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Folds that share out each class as evenly as they can without dividing a group of rows. */
public final class GroupedFolds {
  private final int count;
  private final int[] foldOfRow;

  /**
   * Deals the groups, largest first, each to the fold that has least of its classes.
   *
   * @param groups for each row, a key; rows with equal keys stay together
   * @throws IllegalArgumentException if a fold would be empty, or hold the whole of a class
   */
  public GroupedFolds(List<String> classNames, int[] labels, List<?> groups, int count, long seed) {
    Map<Object, List<Integer>> rowsByGroup = new LinkedHashMap<>();
    for (int r = 0; r < labels.length; r++) {
      rowsByGroup.computeIfAbsent(groups.get(r), key -> new ArrayList<>()).add(r);
    }
    if (count < 2 || rowsByGroup.size() < count) {
      throw new IllegalArgumentException(
          "%s independent groups cannot be cross-validated in %s folds"
              .formatted(rowsByGroup.size(), count));
    }
    List<List<Integer>> order = new ArrayList<>(rowsByGroup.values());
    Collections.shuffle(order, new Random(seed));
    order.sort(Comparator.comparingInt(group -> -group.size()));

    this.count = count;
    foldOfRow = new int[labels.length];
    int[][] held = new int[count][classNames.size()];
    for (List<Integer> group : order) {
      int fold =
          IntStream.range(0, count)
              .boxed()
              .min(
                  Comparator.<Integer>comparingLong(
                          f -> group.stream().mapToLong(r -> held[f][labels[r]]).sum())
                      .thenComparingInt(f -> IntStream.of(held[f]).sum()))
              .orElseThrow();
      for (int r : group) {
        foldOfRow[r] = fold;
        held[fold][labels[r]]++;
      }
    }
    requireEachClassTwice(held, classNames);
  }

  /** The same for a table's rows. */
  public GroupedFolds(FeatureTable table, List<?> groups, int count, long seed) {
    this(table.classNames(), table.labels(), groups, count, seed);
  }

  private static void requireEachClassTwice(int[][] held, List<String> classNames) {
    for (int k = 0; k < classNames.size(); k++) {
      int folds = 0;
      for (int[] fold : held) {
        folds += fold[k] > 0 ? 1 : 0;
      }
      if (folds < 2) {
        throw new IllegalArgumentException(
            "the class '%s' needs at least two independent groups, to train on one and test another"
                .formatted(classNames.get(k)));
      }
    }
  }

  public int count() {
    return count;
  }

  public int foldOf(int row) {
    return foldOfRow[row];
  }
}
