package dev.sharpwave.train.internal.learn.tree;

import dev.sharpwave.model.internal.BoostedTrees;
import dev.sharpwave.train.internal.learn.Learner;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/**
 * Boosted trees for two classes, fitted by XGBoost itself: the only class that loads its native
 * library. One thread fits them, so that they are the same on any machine.
 *
 * @param rounds how many trees to grow
 * @param leaves the most leaves in a tree
 * @param learningRate the share of its full step that each tree takes
 * @param minLeafWeight the least curvature of the loss in a leaf; an uncertain row has a quarter
 * @param featureShare the share of the features, drawn anew, among which each split chooses
 */
public record XgBoost(
    int rounds, int leaves, double learningRate, double minLeafWeight, double featureShare)
    implements Learner {
  /** This machine cannot run XGBoost. */
  public static final class Unavailable extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Unavailable(LinkageError cause) {
      super(
          "fitting needs XGBoost's native library, which does not load here. It runs on Linux (with"
              + " libgomp), macOS (with libomp) and 64-bit Intel Windows, from a temporary folder"
              + " that allows execution. Using a fitted model does not need it.",
          cause);
    }
  }

  @Override
  public BoostedTrees fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    float[] weights = new float[rows.length];
    Arrays.fill(weights, 1);
    return fit(featureNames, classNames, rows, labels, weights);
  }

  /** Fits rows of unequal weight. */
  public BoostedTrees fit(
      List<String> featureNames,
      List<String> classNames,
      float[][] rows,
      int[] labels,
      float[] weights) {
    try {
      Booster booster = boost(rows, labels, weights);
      try {
        return TreeDump.compile(List.of(booster.getModelDump("", false)), featureNames, classNames);
      } finally {
        booster.dispose();
      }
    } catch (XGBoostError e) {
      throw new IllegalStateException("XGBoost failed: " + e.getMessage(), e);
    } catch (LinkageError e) {
      throw new Unavailable(e);
    }
  }

  Booster boost(float[][] rows, int[] labels, float[] weights) throws XGBoostError {
    Map<String, Object> parameters =
        new HashMap<>(
            Map.of(
                "objective", "binary:logistic", "tree_method", "hist", "grow_policy", "lossguide"));
    parameters.putAll(
        Map.of(
            "max_depth",
            0,
            "max_leaves",
            leaves,
            "max_bin",
            64,
            "eta",
            learningRate,
            "min_child_weight",
            minLeafWeight,
            "colsample_bynode",
            featureShare));
    parameters.putAll(Map.of("lambda", 10, "base_score", 0.5, "nthread", 1, "verbosity", 0));
    float[] targets = new float[labels.length];
    for (int row = 0; row < labels.length; row++) {
      targets[row] = (float) labels[row];
    }
    DMatrix matrix = matrix(rows);
    try {
      matrix.setLabel(targets);
      matrix.setWeight(weights);
      return XGBoost.train(matrix, parameters, rounds, Map.of(), null, null);
    } finally {
      matrix.dispose();
    }
  }

  static DMatrix matrix(float[][] rows) throws XGBoostError {
    FloatBuffer all = FloatBuffer.allocate(rows.length * rows[0].length);
    Arrays.stream(rows).forEach(all::put);
    return new DMatrix(all.array(), rows.length, rows[0].length, Float.NaN);
  }
}
