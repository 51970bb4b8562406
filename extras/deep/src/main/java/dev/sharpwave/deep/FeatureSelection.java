package dev.sharpwave.deep;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Which of a backbone's features the SVM gets, since a stored one takes only so many. */
final class FeatureSelection {
  static final int MOST_FEATURES = 1024;

  private final int[] indices;

  private FeatureSelection(int[] indices) {
    this.indices = indices;
  }

  /** Those whose variance lies most between the classes, which is the order of ANOVA's F. */
  static FeatureSelection best(List<float[]> rows, int[] labels, int classes) {
    double[] shares =
        IntStream.range(0, rows.get(0).length)
            .mapToDouble(feature -> shareBetween(rows, feature, labels, classes))
            .toArray();
    return new FeatureSelection(
        IntStream.range(0, shares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(feature -> -shares[feature]))
            .limit(MOST_FEATURES)
            .mapToInt(feature -> feature)
            .sorted()
            .toArray());
  }

  private static double shareBetween(List<float[]> rows, int feature, int[] labels, int classes) {
    double mean = rows.stream().mapToDouble(row -> row[feature]).sum() / rows.size();
    double[] sums = new double[classes];
    int[] counts = new int[classes];
    double total = 0;
    for (int r = 0; r < labels.length; r++) {
      double deviation = rows.get(r)[feature] - mean;
      sums[labels[r]] += deviation;
      counts[labels[r]]++;
      total += deviation * deviation;
    }
    double between =
        IntStream.range(0, classes).mapToDouble(k -> sums[k] * sums[k] / counts[k]).sum();
    return total > 0 ? between / total : 0;
  }

  /** Opens what {@link #toBytes} gave, for rows of this width. */
  static FeatureSelection of(byte[] bytes, int width) {
    int[] indices = new int[bytes.length / Integer.BYTES];
    ByteBuffer.wrap(bytes).asIntBuffer().get(indices);
    if (bytes.length % Integer.BYTES != 0
        || IntStream.of(indices).anyMatch(index -> index < 0 || index >= width)) {
      throw new IllegalArgumentException(
          "the model's choice among its backbone's " + width + " features is damaged");
    }
    return new FeatureSelection(indices);
  }

  byte[] toBytes() {
    var bytes = ByteBuffer.allocate(indices.length * Integer.BYTES);
    bytes.asIntBuffer().put(indices);
    return bytes.array();
  }

  int size() {
    return indices.length;
  }

  float[] apply(float[] row) {
    float[] kept = new float[indices.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = row[indices[i]];
    }
    return kept;
  }
}
