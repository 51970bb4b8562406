package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.Classifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Rows of finite features, each of one class among any number. Nothing may change its arrays. */
public final class FeatureTable {
  private final List<String> featureNames;
  private final List<String> classNames;
  private final float[][] rows;
  private final int[] labels;

  /** Each label is an index into {@code classNames}. */
  public FeatureTable(
      List<String> featureNames, List<String> classNames, float[][] rows, int[] labels) {
    if (rows.length != labels.length) {
      throw new IllegalArgumentException(
          "there are %s rows, but %s labels".formatted(rows.length, labels.length));
    }
    this.featureNames = List.copyOf(featureNames);
    this.classNames = List.copyOf(classNames);
    this.rows = rows;
    this.labels = labels;
    for (int r = 0; r < rows.length; r++) {
      check(r);
    }
  }

  private void check(int r) {
    if (rows[r].length != featureNames.size()) {
      throw new IllegalArgumentException(
          "row %s has %s features, not %s".formatted(r, rows[r].length, featureNames.size()));
    }
    for (int f = 0; f < rows[r].length; f++) {
      if (!Float.isFinite(rows[r][f])) {
        throw new IllegalArgumentException(
            "row %s has %s for the feature '%s'".formatted(r, rows[r][f], featureNames.get(f)));
      }
    }
    if (labels[r] < 0 || labels[r] >= classNames.size()) {
      throw new IllegalArgumentException(
          "row %s has the label %s, not 0 to %s".formatted(r, labels[r], classNames.size() - 1));
    }
  }

  public List<String> featureNames() {
    return featureNames;
  }

  public List<String> classNames() {
    return classNames;
  }

  public int size() {
    return rows.length;
  }

  public float[][] rows() {
    return rows;
  }

  public int[] labels() {
    return labels;
  }

  public Classifier fit(Learner learner) {
    return learner.fit(featureNames, classNames, rows, labels);
  }

  /** The rows whose indices are wanted. */
  public FeatureTable where(IntPredicate wanted) {
    int[] kept = IntStream.range(0, rows.length).filter(wanted).toArray();
    return new FeatureTable(
        featureNames,
        classNames,
        Arrays.stream(kept).mapToObj(r -> rows[r]).toArray(float[][]::new),
        Arrays.stream(kept).map(r -> labels[r]).toArray());
  }

  /** The rows of one class, which a learner cannot do without. */
  public FeatureTable ofClass(int label) {
    FeatureTable members = where(r -> labels[r] == label);
    if (members.size() == 0) {
      throw new IllegalArgumentException("no row is of the class '" + classNames.get(label) + "'");
    }
    return members;
  }

  public List<FeatureTable> byClass() {
    return IntStream.range(0, classNames.size()).mapToObj(this::ofClass).toList();
  }

  public void requireEveryClass() {
    IntStream.range(0, classNames.size()).forEach(this::ofClass);
  }

  /** The named columns. */
  public FeatureTable select(List<String> names) {
    int[] columns = names.stream().mapToInt(featureNames::indexOf).toArray();
    return map(
        names,
        row -> {
          float[] picked = new float[columns.length];
          for (int f = 0; f < picked.length; f++) {
            picked[f] = row[columns[f]];
          }
          return picked;
        });
  }

  public FeatureTable map(List<String> newNames, UnaryOperator<float[]> newRow) {
    return new FeatureTable(
        newNames, classNames, Arrays.stream(rows).map(newRow).toArray(float[][]::new), labels);
  }

  public static float[] toFloats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  public double[] means() {
    double[] means = new double[featureNames.size()];
    for (float[] row : rows) {
      for (int f = 0; f < means.length; f++) {
        means[f] += row[f];
      }
    }
    Arrays.setAll(means, f -> means[f] / rows.length);
    return means;
  }

  /** With the number of rows as the divisor. */
  public double[] variances() {
    double[] means = means();
    double[] variances = new double[means.length];
    for (float[] row : rows) {
      for (int f = 0; f < means.length; f++) {
        variances[f] += (row[f] - means[f]) * (row[f] - means[f]) / rows.length;
      }
    }
    return variances;
  }
}
