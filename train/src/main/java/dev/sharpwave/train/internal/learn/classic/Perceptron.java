package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.train.internal.learn.Learner;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Trains a multi-layer perceptron with Adam. It counts steps, not epochs: at a low learning rate,
 * the steps bound how far the weights can move, however few the rows are.
 */
public record Perceptron(List<Integer> hiddenWidths, double learningRate, int steps, long seed)
    implements Learner {
  private static final int BATCH_ROWS = 16;
  private static final double PENALTY = 1e-4;
  private static final double MEAN_KEEP = 0.9;
  private static final double SQUARE_KEEP = 0.999;
  private static final double EPSILON = 1e-8;

  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    IntStream.Builder widths = IntStream.builder().add(featureNames.size());
    hiddenWidths.forEach(widths::add);
    var random = new SplittableRandom(seed);
    var network = new Network(widths.add(classNames.size()).build().toArray(), random);
    train(network, rows, labels, () -> random.ints(BATCH_ROWS, 0, rows.length).toArray());
    return network.toClassifier(featureNames, classNames);
  }

  public void train(Network network, float[][] rows, int[] labels, Supplier<int[]> batches) {
    double[] weights = network.weights();
    double[] means = new double[weights.length];
    double[] squares = new double[weights.length];
    double meanBias = 1;
    double squareBias = 1;
    for (int step = 0; step < steps; step++) {
      double[] gradient = network.gradient(rows, labels, batches.get(), PENALTY);
      meanBias *= MEAN_KEEP;
      squareBias *= SQUARE_KEEP;
      double rate = learningRate * Math.sqrt(1 - squareBias) / (1 - meanBias);
      for (int i = 0; i < weights.length; i++) {
        means[i] += (1 - MEAN_KEEP) * (gradient[i] - means[i]);
        squares[i] += (1 - SQUARE_KEEP) * (gradient[i] * gradient[i] - squares[i]);
        weights[i] -= rate * means[i] / (Math.sqrt(squares[i]) + EPSILON);
      }
    }
  }
}
