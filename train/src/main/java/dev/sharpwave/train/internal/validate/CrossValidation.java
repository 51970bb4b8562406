package dev.sharpwave.train.internal.validate;

import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.NamedLearner;
import dev.sharpwave.train.internal.learn.Scaling;
import dev.sharpwave.train.internal.learn.Votes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Scores classifiers, and their majority vote, on held-out folds. The scaling and the choice of
 * features are learned from each fold's training rows alone.
 *
 * @param keep how many features the elimination leaves
 */
public record CrossValidation(List<NamedLearner> learners, GroupedFolds folds, int keep) {
  private static final String HYBRID = "voting_hybrid";

  /** The features that were kept, and a tally for each of {@link #names}. */
  public record Outcome(List<String> features, List<ConfusionMatrix> tallies) {}

  /** The learners' names, and then the vote's. */
  public List<String> names() {
    return Stream.concat(learners.stream().map(NamedLearner::name), Stream.of(HYBRID)).toList();
  }

  /** Holds out each fold in turn, on the caller's fork-join pool or else the common one. */
  public List<Outcome> run(FeatureTable table) {
    return IntStream.range(0, folds.count())
        .parallel()
        .mapToObj(fold -> holdOut(table, fold))
        .toList();
  }

  /** Trains on the other folds, and tests on this one. */
  public Outcome holdOut(FeatureTable table, int fold) {
    FeatureTable unscaled = table.where(r -> folds.foldOf(r) != fold);
    var scaling = new Scaling(unscaled);
    FeatureTable scaled = scaling.apply(unscaled);
    List<String> features = Elimination.survivors(scaled, keep);
    FeatureTable training = scaled.select(features);
    FeatureTable test = scaling.apply(table.where(r -> folds.foldOf(r) == fold)).select(features);

    int classes = table.classNames().size();
    List<int[]> answers = new ArrayList<>();
    for (NamedLearner entry : learners) {
      answers.add(Votes.of(training.fit(entry.learner()), test));
    }
    answers.add(Votes.majority(answers, classes));
    return new Outcome(
        features,
        answers.stream().map(each -> new ConfusionMatrix(test.labels(), each, classes)).toList());
  }
}
