package dev.sharpwave.train;

import dev.sharpwave.train.internal.validate.ShapiroWilk;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Tests whether classifiers differ, from their errors in the same folds. Classifiers are numbered
 * in the order given. A result that the errors cannot support is NaN.
 *
 * <p>Immutable, and so safe for any thread. Arrays that are passed stay the caller's.
 */
public final class Significance {
  private static final int LEAST_CLASSIFIERS = 3;
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final int STEPS_PER_DEVIATION = 16;
  private static final int REACH_DEVIATIONS = 9;

  private final double[] shapiroP;
  private final double[] meanRanks;
  private final int folds;
  private final double chiSquare;

  private Significance(double[][] errors) {
    int classifiers = errors.length;
    folds = errors[0].length;
    shapiroP = Stream.of(errors).mapToDouble(ShapiroWilk::p).toArray();
    double[] rankSums = new double[classifiers];
    double middle = (classifiers + 1) / 2.0;
    // Tied ranks spread less, so dividing by this corrects for ties.
    double spread = 0;
    for (int fold = 0; fold < folds; fold++) {
      int own = fold;
      double[] ranks =
          new NaturalRanking().rank(Stream.of(errors).mapToDouble(row -> row[own]).toArray());
      for (int c = 0; c < classifiers; c++) {
        rankSums[c] += ranks[c];
        spread += (ranks[c] - middle) * (ranks[c] - middle);
      }
    }
    meanRanks = DoubleStream.of(rankSums).map(sum -> sum / folds).toArray();
    double between = DoubleStream.of(rankSums).map(sum -> Math.pow(sum - folds * middle, 2)).sum();
    chiSquare = areEnough() ? (classifiers - 1) * between / spread : Double.NaN;
  }

  /** From the scores of one {@link SegmentTraining#compare}. */
  public static Significance of(List<SegmentScore> scores) {
    return ofErrors(scores.stream().map(SegmentScore::foldErrors).toArray(double[][]::new));
  }

  /**
   * From errors by classifier and then by fold.
   *
   * @throws IllegalArgumentException unless each classifier has a finite error in each fold
   */
  public static Significance ofErrors(double[][] errors) {
    if (errors.length == 0 || errors[0].length == 0) {
      throw new IllegalArgumentException("there must be at least one classifier and one fold");
    }
    for (int c = 0; c < errors.length; c++) {
      if (errors[c].length != errors[0].length
          || !DoubleStream.of(errors[c]).allMatch(Double::isFinite)) {
        throw new IllegalArgumentException(
            "classifier %s needs a finite error in each of %s folds"
                .formatted(c, errors[0].length));
      }
    }
    return new Significance(errors);
  }

  private boolean areEnough() {
    return folds >= 2 && meanRanks.length >= LEAST_CLASSIFIERS;
  }

  /** The Shapiro-Wilk p-value that its errors are normal. It needs 3 folds, not all alike. */
  public double shapiroP(int classifier) {
    return shapiroP[classifier];
  }

  /** Its mean rank within a fold, where 1 is the least error and ties share their ranks. */
  public double meanRank(int classifier) {
    return meanRanks[classifier];
  }

  /** Friedman's statistic, corrected for ties. It needs 2 folds and 3 classifiers that differ. */
  public double friedmanChiSquare() {
    return chiSquare;
  }

  /** Friedman's p-value that all the classifiers do equally well. */
  public double friedmanP() {
    return Gamma.regularizedGammaQ((meanRanks.length - 1) / 2.0, chiSquare / 2);
  }

  /** Nemenyi's p-value that two do equally well, which allows for the number of pairs. */
  public double nemenyiP(int first, int second) {
    double gap = Math.abs(meanRanks[first] - meanRanks[second]);
    int count = meanRanks.length;
    return areEnough()
        ? chanceOfRange(gap / Math.sqrt(count * (count + 1.0) / 12 / folds), count)
        : Double.NaN;
  }

  /** That so many standard normal values span more than this: the studentized range's tail. */
  private static double chanceOfRange(double range, int count) {
    int reach = REACH_DEVIATIONS * STEPS_PER_DEVIATION;
    double within = 0;
    for (int step = -reach; step <= reach; step++) {
      double least = (double) step / STEPS_PER_DEVIATION;
      within +=
          NORMAL.density(least) * Math.pow(NORMAL.probability(least, least + range), count - 1);
    }
    return Math.max(0, 1 - count * within / STEPS_PER_DEVIATION);
  }
}
