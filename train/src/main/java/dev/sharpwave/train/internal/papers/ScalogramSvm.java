package dev.sharpwave.train.internal.papers;

import dev.sharpwave.model.internal.Kernel;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.classic.AllPairs;
import dev.sharpwave.train.internal.learn.classic.Svm;
import dev.sharpwave.train.internal.validate.Tuned;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** The SVM with error-correcting output codes of Sadek et al., for features of one unit. */
public final class ScalogramSvm {
  private static final int INNER_FOLDS = 3;

  /** In units of one over the rows' total variance. */
  private static final double[] GAMMAS = {0.1, 0.5};

  private static final double[] COSTS = {3, 30};

  private ScalogramSvm() {}

  /** It leaves the features unscaled, or cells that hold only noise would count as much as any. */
  public static Learner learner(long seed) {
    return new AllPairs(
        (features, classes, rows, labels) -> {
          double[] variances = new FeatureTable(features, classes, rows, labels).variances();
          double variance = Math.max(1e-12, DoubleStream.of(variances).sum());
          List<Svm> grid = new ArrayList<>();
          for (double gamma : GAMMAS) {
            for (double cost : COSTS) {
              grid.add(new Svm(Kernel.gaussian(gamma / variance), cost));
            }
          }
          return new Tuned(grid, INNER_FOLDS, seed).fit(features, classes, rows, labels);
        });
  }
}
