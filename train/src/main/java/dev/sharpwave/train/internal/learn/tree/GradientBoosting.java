package dev.sharpwave.train.internal.learn.tree;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Softmax;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.SoftmaxClassifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Boosts regression trees on the log loss, with one Newton step in each leaf. */
public record GradientBoosting(int stages, int depth, double learningRate) implements Learner {
  private static final double LEAST_CURVATURE = 1e-150;

  private record Term(int label, RegressionTree tree) {}

  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var table = new FeatureTable(featureNames, classNames, rows, labels);
    int classes = classNames.size();
    double[] logPriors = new double[classes];
    Arrays.setAll(logPriors, k -> Math.log(table.ofClass(k).size()));
    double[][] scores = new double[rows.length][];
    Arrays.setAll(scores, r -> logPriors.clone());

    // Two classes need only their difference, and so one tree a stage.
    int firstBoosted = classes == 2 ? 1 : 0;
    double rate = classes == 2 ? learningRate : learningRate * (classes - 1) / classes;
    var grower = new RegressionTree.Grower(rows);
    List<Term> terms = new ArrayList<>();
    for (int stage = 0; stage < stages; stage++) {
      double[][] residuals = residuals(scores, labels, classes);
      for (int k = firstBoosted; k < classes; k++) {
        double[] targets = residuals[k];
        RegressionTree tree = grower.grow(targets, depth, leaf -> rate * newtonStep(targets, leaf));
        terms.add(new Term(k, tree));
        for (int r = 0; r < rows.length; r++) {
          scores[r][k] += tree.valueOf(rows[r]);
        }
      }
    }
    return new SoftmaxClassifier(
        featureNames,
        classNames,
        row -> {
          double[] sums = logPriors.clone();
          terms.forEach(term -> sums[term.label()] += term.tree().valueOf(row));
          return sums;
        });
  }

  /** By class and then by row: the truth less the probability. */
  private static double[][] residuals(double[][] scores, int[] labels, int classes) {
    double[][] residuals = new double[classes][labels.length];
    for (int r = 0; r < labels.length; r++) {
      double[] shares = scores[r].clone();
      Softmax.apply(shares);
      for (int k = 0; k < classes; k++) {
        residuals[k][r] = (labels[r] == k ? 1 : 0) - shares[k];
      }
    }
    return residuals;
  }

  private static double newtonStep(double[] residuals, int[] leaf) {
    double slope = 0;
    double curvature = 0;
    for (int r : leaf) {
      slope += residuals[r];
      curvature += Math.abs(residuals[r]) * (1 - Math.abs(residuals[r]));
    }
    return curvature < LEAST_CURVATURE ? 0 : slope / curvature;
  }
}
