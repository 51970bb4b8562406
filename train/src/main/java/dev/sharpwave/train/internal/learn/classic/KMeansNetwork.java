package dev.sharpwave.train.internal.learn.classic;

import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.Kernel;
import dev.sharpwave.model.internal.Layers;
import dev.sharpwave.model.internal.RadialNetwork;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.learn.Learner;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.JDKRandomGenerator;

/**
 * Trains a radial basis function network: k-means finds each class's centres, and a linear
 * discriminant weighs the units. It expects scaled features.
 */
public record KMeansNetwork(int centresPerClass, float gamma, long seed) implements Learner {
  private static final int MOST_ITERATIONS = 20;
  private static final double SHRINKAGE = 1e-5;

  @Override
  public Classifier fit(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    var table = new FeatureTable(featureNames, classNames, rows, labels);
    float[][] centres = table.byClass().stream().flatMap(this::centres).toArray(float[][]::new);
    Kernel kernel = Kernel.gaussian(gamma);
    FeatureTable units =
        table.map(
            RadialNetwork.unitNames(centres.length),
            row ->
                FeatureTable.toFloats(
                    Stream.of(centres).mapToDouble(centre -> kernel.of(centre, row)).toArray()));
    Layers output =
        new LinearDiscriminant(SHRINKAGE)
            .fit(units.featureNames(), classNames, units.rows(), labels);
    return new RadialNetwork(featureNames, gamma, centres, output);
  }

  private Stream<float[]> centres(FeatureTable members) {
    List<DoublePoint> points =
        Stream.of(members.rows())
            .map(row -> IntStream.range(0, row.length).mapToDouble(f -> row[f]).toArray())
            .map(DoublePoint::new)
            .distinct()
            .toList();
    // With a centre on each row, the output layer would see no spread within a class.
    int count = Math.max(1, Math.min(centresPerClass, points.size() / 3));
    var random = new JDKRandomGenerator(Long.hashCode(seed));
    return new KMeansPlusPlusClusterer<DoublePoint>(
            count, MOST_ITERATIONS, new EuclideanDistance(), random)
        .cluster(points).stream()
            .map(cluster -> FeatureTable.toFloats(cluster.getCenter().getPoint()));
  }
}
