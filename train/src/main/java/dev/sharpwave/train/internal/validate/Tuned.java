package dev.sharpwave.train.internal.validate;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.Votes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses among learners by cross-validation within the rows that it is given, and then fits the
 * best to them all. Of equals it takes the first, so list the simplest first.
 */
public record Tuned(List<? extends Learner> candidates, int folds, long seed) implements Learner {
  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var table = new FeatureTable(featureNames, classNames, rows, labels);
    int fewest =
        IntStream.range(0, classNames.size()).map(k -> table.ofClass(k).size()).min().orElseThrow();
    if (fewest < folds) {
      return table.fit(candidates.get(0));
    }
    List<Integer> each = IntStream.range(0, rows.length).boxed().toList();
    var dealt = new GroupedFolds(classNames, labels, each, folds, seed);
    double[] accuracies =
        candidates.parallelStream().mapToDouble(learner -> score(learner, table, dealt)).toArray();
    int best = 0;
    for (int c = 1; c < accuracies.length; c++) {
      best = accuracies[c] > accuracies[best] ? c : best;
    }
    return table.fit(candidates.get(best));
  }

  private double score(Learner learner, FeatureTable table, GroupedFolds dealt) {
    return IntStream.range(0, folds)
            .mapToLong(
                fold -> {
                  FeatureTable test = table.where(r -> dealt.foldOf(r) == fold);
                  int[] answers =
                      Votes.of(table.where(r -> dealt.foldOf(r) != fold).fit(learner), test);
                  return IntStream.range(0, answers.length)
                      .filter(r -> answers[r] == test.labels()[r])
                      .count();
                })
            .sum()
        / (double) table.size();
  }
}
