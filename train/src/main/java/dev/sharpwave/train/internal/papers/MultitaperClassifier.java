package dev.sharpwave.train.internal.papers;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Kernel;
import dev.sharpwave.model.internal.Neighbours;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.Standardized;
import dev.sharpwave.train.internal.learn.classic.AllPairs;
import dev.sharpwave.train.internal.learn.classic.KMeansNetwork;
import dev.sharpwave.train.internal.learn.classic.LinearDiscriminant;
import dev.sharpwave.train.internal.learn.classic.Perceptron;
import dev.sharpwave.train.internal.learn.classic.QuadraticDiscriminant;
import dev.sharpwave.train.internal.learn.classic.Svm;
import dev.sharpwave.train.internal.learn.tree.ForestTrainer;
import dev.sharpwave.train.internal.learn.tree.PrunedTree;
import dev.sharpwave.train.internal.validate.Tuned;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The nine classifiers of Oliva and Rosa (2020). The paper gives none of their settings.
 *
 * <p>In the order of the constants, the paper calls them SMO_RBF, SMO_Pol, BP-MLP, 1NN, RF, LDA,
 * QDA, KM-RBFN and J48. LDA and QDA shrink their covariances, because a class may have fewer
 * segments than there are features.
 */
public enum MultitaperClassifier {
  SVM_RBF,
  SVM_POLY,
  MLP,
  KNN,
  RANDOM_FOREST,
  LDA,
  QDA,
  RBF_NETWORK,
  PRUNED_TREE;

  private static final int INNER_FOLDS = 3;
  private static final List<Integer> MLP_WIDTHS = List.of(24);
  private static final double MLP_LEARNING_RATE = 0.005;
  private static final int MLP_STEPS = 500;
  private static final int FOREST_TREES = 100;
  private static final int CENTRES_PER_CLASS = 15;

  /** Its name in a table. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Scales the features, and then tunes and fits one machine for each pair of classes. */
  public Learner learner(long seed) {
    return new Standardized(
        new AllPairs(
            (features, classes, rows, labels) -> {
              List<? extends Learner> candidates = candidates(features.size(), seed);
              Learner learner =
                  candidates.size() == 1
                      ? candidates.get(0)
                      : new Tuned(candidates, INNER_FOLDS, seed);
              return learner.fit(features, classes, rows, labels);
            }));
  }

  /** The first wins a tie, and serves where the rows are too few to choose by. */
  private List<? extends Learner> candidates(int features, long seed) {
    return switch (this) {
      case SVM_RBF ->
          List.of(
              new Svm(Kernel.gaussian(0.5 / features), 10),
              new Svm(Kernel.gaussian(0.1 / features), 100),
              new Svm(Kernel.gaussian(2.0 / features), 10));
      case SVM_POLY ->
          List.of(
              new Svm(Kernel.polynomial(2, 1.0 / features, 1), 3),
              new Svm(Kernel.polynomial(3, 1.0 / features, 1), 3),
              new Svm(Kernel.polynomial(2, 1.0 / features, 1), 30));
      case MLP -> List.of(new Perceptron(MLP_WIDTHS, MLP_LEARNING_RATE, MLP_STEPS, seed));
      case KNN -> List.<Learner>of(MultitaperClassifier::neighbours);
      case RANDOM_FOREST -> {
        double share = Math.floor(Math.sqrt(features)) / features;
        var forest = new ForestTrainer(FOREST_TREES, Integer.MAX_VALUE, 1, share, seed);
        yield List.<Learner>of(forest::train);
      }
      case LDA -> Stream.of(0.1, 0.01, 0.001).map(LinearDiscriminant::new).toList();
      case QDA -> Stream.of(0.1, 0.01, 0.5).map(QuadraticDiscriminant::new).toList();
      case RBF_NETWORK ->
          Stream.of(0.25f, 1f)
              .map(gamma -> new KMeansNetwork(CENTRES_PER_CLASS, gamma / features, seed))
              .toList();
      case PRUNED_TREE -> List.of(new PrunedTree());
    };
  }

  private static Classifier neighbours(
      List<String> features, List<String> classes, float[][] rows, int[] labels) {
    List<FeatureTable> byClass = new FeatureTable(features, classes, rows, labels).byClass();
    return new Neighbours(features, classes, byClass.stream().map(FeatureTable::rows).toList());
  }
}
