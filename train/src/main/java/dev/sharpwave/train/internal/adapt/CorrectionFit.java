package dev.sharpwave.train.internal.adapt;

import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Correction;
import dev.sharpwave.model.internal.Forest;
import dev.sharpwave.model.internal.Kernel;
import dev.sharpwave.model.internal.KernelMachine;
import dev.sharpwave.model.internal.Scaled;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Fits a {@link Correction} by kernel logistic regression, with the old votes as its offsets. So it
 * moves a vote only as far as the verdicts demand, and only for candidates that resemble theirs.
 */
final class CorrectionFit {
  /** The square of the log-odds by which a vote is expected to be wrong for this patient. */
  private static final double PRIOR_VARIANCE = 300;

  /**
   * The same if nothing was rejected, and so nothing would stop a vote from rising on background.
   */
  private static final double PRIOR_VARIANCE_OF_ACCEPTED = 40;

  /** The kernel falls to 1/e at this mean squared distance, in spreads of the features. */
  private static final double REACH = 0.5;

  /**
   * A feature's variance among the rejected is taken to be at least this share of its variance
   * among all.
   */
  private static final double LEAST_VARIANCE_SHARE = 0.07;

  /** One patient's seizures differ more than a repeated wave does. */
  private static final double SEIZURE_SPREADS = 1.4;

  /** The most by which a feature counts more, because it tells the accepted from the rejected. */
  private static final double MOST_CONTRAST = 4;

  private static final int MOST_EXAMPLES_OF_A_CLASS = 200;
  private static final int NEWTON_STEPS = 12;

  private final List<String> names;
  private final float threshold;
  private final boolean ofSeizure;
  private final double[] spreads;
  private final double[] uses;

  /**
   * The old classifier's splits say how far apart two values of a feature are, and how much that
   * matters.
   */
  CorrectionFit(List<String> names, float threshold, boolean ofSeizure, Classifier old) {
    this.names = names;
    this.threshold = threshold;
    this.ofSeizure = ofSeizure;
    if (!(old instanceof Forest forest)) {
      throw new IllegalArgumentException("only a model of trees can be adapted");
    }
    spreads = new double[names.size()];
    uses = new double[names.size()];
    for (int f = 0; f < spreads.length; f++) {
      double[] splits = forest.thresholdsOf(forest.featureNames().indexOf(names.get(f)));
      var percentiles = new Percentile();
      percentiles.setData(splits);
      spreads[f] =
          splits.length < 2 ? 0 : (percentiles.evaluate(84) - percentiles.evaluate(16)) / 2;
      uses[f] = spreads[f] > 0 ? Math.sqrt(splits.length) : 0;
    }
  }

  /** Empty if the verdicts hold no example. */
  Optional<Classifier> fit(List<Judged> verdicts) {
    List<Judged.Candidate> accepted = examples(verdicts, true);
    List<Judged.Candidate> rejected = examples(verdicts, false);
    List<Judged.Candidate> all = Stream.concat(accepted.stream(), rejected.stream()).toList();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    float[] means = new float[names.size()];
    float[] deviations = deviations(accepted, rejected);
    float[][] rows =
        all.stream()
            .map(each -> Scaled.scale(each.features(), means, deviations))
            .toArray(float[][]::new);
    Kernel kernel = Kernel.gaussian(1 / REACH);
    double[] offsets =
        all.stream()
            .mapToDouble(each -> Correction.logOdds(each.vote()) - Correction.logOdds(threshold))
            .toArray();
    return Optional.of(
        new Scaled(
            means,
            deviations,
            new KernelMachine(
                names,
                List.of(ClassifierRole.YES, ClassifierRole.NO),
                kernel,
                rows,
                weights(
                    kernel,
                    rows,
                    offsets,
                    accepted.size(),
                    rejected.isEmpty() ? PRIOR_VARIANCE_OF_ACCEPTED : PRIOR_VARIANCE),
                0)));
  }

  private List<Judged.Candidate> examples(List<Judged> verdicts, boolean accepted) {
    return VerdictSearch.evenly(
        verdicts.stream()
            .filter(verdict -> verdict.accepted() == accepted)
            .flatMap(verdict -> verdict.examples(ofSeizure, threshold).stream())
            .filter(
                each ->
                    IntStream.range(0, names.size())
                        .allMatch(f -> Float.isFinite(each.features()[f])))
            .toList(),
        MOST_EXAMPLES_OF_A_CLASS);
  }

  /**
   * Distances are in the spread of the rejected, so that a correction hugs a wave that repeats
   * itself.
   */
  private float[] deviations(List<Judged.Candidate> accepted, List<Judged.Candidate> rejected) {
    double[] weights = new double[names.size()];
    double[] own = new double[names.size()];
    for (int f = 0; f < weights.length; f++) {
      SummaryStatistics yes = statistics(accepted, f);
      SummaryStatistics no = statistics(rejected, f);
      own[f] =
          rejected.size() > 1
              ? Math.sqrt(no.getVariance() + LEAST_VARIANCE_SHARE * spreads[f] * spreads[f])
              : spreads[f] * (ofSeizure ? SEIZURE_SPREADS : 1);
      double contrast =
          Math.pow(yes.getMean() - no.getMean(), 2)
              / (yes.getVariance()
                  + no.getVariance()
                  + LEAST_VARIANCE_SHARE * spreads[f] * spreads[f]);
      weights[f] =
          uses[f]
              * (1 + (Double.isFinite(contrast) ? MOST_CONTRAST * contrast / (1 + contrast) : 0));
    }
    double total = Arrays.stream(weights).sum();
    float[] deviations = new float[weights.length];
    for (int f = 0; f < weights.length; f++) {
      deviations[f] =
          weights[f] > 0 ? (float) (own[f] * Math.sqrt(total / weights[f])) : Float.MAX_VALUE;
    }
    return deviations;
  }

  private static SummaryStatistics statistics(List<Judged.Candidate> examples, int feature) {
    var statistics = new SummaryStatistics();
    examples.forEach(each -> statistics.addValue(each.features()[feature]));
    return statistics;
  }

  /** Newton's method. The first rows are the accepted ones. */
  private static float[] weights(
      Kernel kernel, float[][] rows, double[] offsets, int acceptedCount, double priorVariance) {
    int count = rows.length;
    RealMatrix covariance = new Array2DRowRealMatrix(count, count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        covariance.setEntry(i, j, priorVariance * kernel.of(rows[i], rows[j]));
      }
    }
    RealVector weights = new ArrayRealVector(count);
    for (int step = 0; step < NEWTON_STEPS; step++) {
      RealVector margins = covariance.operate(weights);
      RealMatrix system = covariance.copy();
      RealVector targets = new ArrayRealVector(count);
      for (int i = 0; i < count; i++) {
        double share = 1 / (1 + StrictMath.exp(-offsets[i] - margins.getEntry(i)));
        double error = (i < acceptedCount ? 1 : 0) - share;
        // At least this much, so that a vote that is confidently wrong does not overshoot.
        double curvature = Math.max(1e-6, Math.max(share * (1 - share), Math.abs(error) / 4));
        system.addToEntry(i, i, 1 / curvature);
        targets.setEntry(i, margins.getEntry(i) + error / curvature);
      }
      weights = new CholeskyDecomposition(system).getSolver().solve(targets);
    }
    float[] scaled = new float[count];
    for (int i = 0; i < count; i++) {
      scaled[i] = (float) (priorVariance * weights.getEntry(i));
    }
    return scaled;
  }
}
