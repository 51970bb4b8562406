package dev.sharpwave.train.internal.papers;

import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.NamedLearner;
import dev.sharpwave.train.internal.learn.TribuoLearner;
import dev.sharpwave.train.internal.learn.classic.GaussianNaiveBayes;
import dev.sharpwave.train.internal.learn.classic.LogisticLearner;
import dev.sharpwave.train.internal.learn.classic.Perceptron;
import dev.sharpwave.train.internal.learn.classic.QuadraticDiscriminant;
import dev.sharpwave.train.internal.learn.classic.Svm;
import dev.sharpwave.train.internal.learn.tree.ForestTrainer;
import dev.sharpwave.train.internal.learn.tree.GradientBoosting;
import java.util.List;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.classification.ensemble.AdaBoostTrainer;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.classification.libsvm.LibSVMClassificationTrainer;
import org.tribuo.classification.libsvm.SVMClassificationType;
import org.tribuo.common.libsvm.KernelType;
import org.tribuo.common.libsvm.SVMParameters;
import org.tribuo.common.nearest.KNNModel;
import org.tribuo.common.nearest.KNNTrainer;
import org.tribuo.common.tree.ExtraTreesTrainer;
import org.tribuo.math.distance.L2Distance;
import org.tribuo.math.neighbour.NeighboursQueryFactoryType;

/**
 * The 11 classifiers of Chaibi et al. (2023).
 *
 * <p>The paper gives the SVM's kernel, cost and gamma; the MLP's layers, ReLU, Adam and learning
 * rate; the number of neighbours; and the numbers of trees. The other settings are scikit-learn's
 * defaults, with two exceptions. The MLP takes 15,000 steps, because the default of about 600 is
 * too few at the paper's rate. Each extra tree grows on a bootstrap sample, because Tribuo has no
 * switch for that.
 *
 * <p>Sharpwave has its own learners where Tribuo has none (Gaussian naive Bayes and QDA), or needs
 * native code (the MLP and gradient boosting).
 */
public final class PaperClassifiers {

  private static final double SVM_COST = 1000;
  private static final double SVM_GAMMA = 0.01;
  private static final List<Integer> MLP_WIDTHS = List.of(10, 5);
  private static final double MLP_LEARNING_RATE = 1e-4;
  private static final int MLP_STEPS = 15_000;
  private static final int NEIGHBOURS = 3;
  private static final int ADABOOST_STUMPS = 20;
  private static final int FOREST_TREES = 20;
  private static final double QDA_SHRINKAGE = 1e-6;
  private static final int BOOSTING_STAGES = 50;
  private static final int BOOSTING_DEPTH = 3;
  private static final double BOOSTING_LEARNING_RATE = 0.1;
  private static final int EXTRA_TREES = 80;
  private static final int ANY_DEPTH = Integer.MAX_VALUE;

  private PaperClassifiers() {}

  /** In the order in which the paper introduces them. */
  public static List<NamedLearner> all(long seed) {
    return List.of(
        new NamedLearner("svm", new TribuoLearner(() -> rbfSvm(seed))),
        new NamedLearner("mlp", new Perceptron(MLP_WIDTHS, MLP_LEARNING_RATE, MLP_STEPS, seed)),
        new NamedLearner("naive_bayes", new GaussianNaiveBayes()),
        new NamedLearner("knn", new TribuoLearner(PaperClassifiers::neighbours)),
        new NamedLearner("decision_tree", new TribuoLearner(() -> cart(ANY_DEPTH, 1, false, seed))),
        new NamedLearner(
            "adaboost",
            new TribuoLearner(
                () -> new AdaBoostTrainer(cart(1, 1, false, seed), ADABOOST_STUMPS, seed))),
        new NamedLearner("random_forest", randomForest(seed)),
        new NamedLearner("logistic_regression", new LogisticLearner()),
        new NamedLearner("qda", new QuadraticDiscriminant(QDA_SHRINKAGE)),
        new NamedLearner(
            "gradient_boosting",
            new GradientBoosting(BOOSTING_STAGES, BOOSTING_DEPTH, BOOSTING_LEARNING_RATE)),
        new NamedLearner("extra_trees", extraTrees(seed)));
  }

  private static Trainer<Label> rbfSvm(long seed) {
    Svm.silenceLibsvm();
    var parameters =
        new SVMParameters<>(
            new SVMClassificationType(SVMClassificationType.SVMMode.C_SVC), KernelType.RBF);
    parameters.setCost(SVM_COST);
    parameters.setGamma(SVM_GAMMA);
    return new LibSVMClassificationTrainer(parameters, seed);
  }

  private static Trainer<Label> neighbours() {
    return new KNNTrainer<>(
        NEIGHBOURS,
        new L2Distance(),
        /* numThreads= */ 1,
        new VotingCombiner(),
        KNNModel.Backend.INNERTHREADPOOL,
        NeighboursQueryFactoryType.BRUTE_FORCE);
  }

  private static Learner randomForest(long seed) {
    return (features, classes, rows, labels) ->
        new ForestTrainer(FOREST_TREES, ANY_DEPTH, 1, rootShare(features.size()), seed)
            .train(features, classes, rows, labels);
  }

  private static Learner extraTrees(long seed) {
    return (features, classes, rows, labels) ->
        new TribuoLearner(
                () ->
                    new ExtraTreesTrainer<>(
                        cart(ANY_DEPTH, rootShare(features.size()), true, seed),
                        new VotingCombiner(),
                        EXTRA_TREES,
                        seed))
            .fit(features, classes, rows, labels);
  }

  private static CARTClassificationTrainer cart(
      int depth, float featureShare, boolean randomThresholds, long seed) {
    // AdaBoost's weights sum to 1, so with Tribuo's usual least weight of 5 no node would split.
    return new CARTClassificationTrainer(
        depth, Float.MIN_VALUE, 0, featureShare, randomThresholds, new GiniIndex(), seed);
  }

  /** The square root of the number of features, rounded down, as a share of them. */
  private static float rootShare(int features) {
    return (float) Math.floor(Math.sqrt(features)) / (float) features;
  }
}
