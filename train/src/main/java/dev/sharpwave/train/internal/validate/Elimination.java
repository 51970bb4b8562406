package dev.sharpwave.train.internal.validate;

import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.classic.LogisticLearner;
import java.util.ArrayList;
import java.util.List;

/** Recursive feature elimination, which refits a logistic regression after each removal. */
public final class Elimination {
  private Elimination() {}

  /** The names of the {@code keep} features that remain of a scaled table, in its order. */
  public static List<String> survivors(FeatureTable table, int keep) {
    List<String> names = new ArrayList<>(table.featureNames());
    while (names.size() > keep) {
      FeatureTable rest = table.select(names);
      double[] importances =
          new LogisticLearner().importances(names, rest.classNames(), rest.rows(), rest.labels());
      int weakest = 0;
      for (int f = 1; f < importances.length; f++) {
        weakest = importances[f] < importances[weakest] ? f : weakest;
      }
      names.remove(weakest);
    }
    return List.copyOf(names);
  }
}
