package dev.sharpwave.train.internal.learn;

import dev.sharpwave.model.internal.ForestBuilder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tribuo.Dataset;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/** Checked, labelled rows, both as a Tribuo data set and as columns. Threads may share one. */
public final class TrainingSet {
  private final List<String> classNames;
  private final int[] labels;
  private final float[] weights;
  private final Dataset<Label> dataset;

  /** Indexed by Tribuo's feature id, then by row. */
  private final float[][] columns;

  public TrainingSet(
      List<String> featureNames,
      List<String> classNames,
      float[][] rows,
      int[] labels,
      float @Nullable [] weights) {
    ForestBuilder.checkNames(featureNames, classNames);
    if (labels.length != rows.length || (weights != null && weights.length != rows.length)) {
      throw new IllegalArgumentException(
          "there are %s rows, but %s labels and %s weights"
              .formatted(rows.length, labels.length, weights == null ? "no" : weights.length));
    }
    this.classNames = List.copyOf(classNames);
    this.labels = labels.clone();
    this.weights = new float[rows.length];
    for (int r = 0; r < rows.length; r++) {
      this.weights[r] = weights == null ? 1 : weights[r];
      checkRow(r, rows[r], featureNames);
    }
    if (Arrays.stream(labels).distinct().count() < 2) {
      throw new IllegalArgumentException(
          "training needs rows of at least two classes, but "
              + (rows.length == 0 ? "there are none" : "all are " + classNames.get(labels[0])));
    }

    // Tribuo numbers features by sorted name, and sorts each example that is not in that order.
    String[] sorted = featureNames.stream().sorted().toArray(String[]::new);
    int[] source = Arrays.stream(sorted).mapToInt(featureNames::indexOf).toArray();
    var factory = new LabelFactory();
    var examples = new MutableDataset<>(new SimpleDataSourceProvenance("rows", factory), factory);
    columns = new float[sorted.length][rows.length];
    var values = new double[sorted.length];
    for (int r = 0; r < rows.length; r++) {
      for (int f = 0; f < sorted.length; f++) {
        // Adding zero turns -0 into +0, so that equal values have equal bits.
        columns[f][r] = rows[r][source[f]] + 0f;
        values[f] = columns[f][r];
      }
      var example = new ArrayExample<>(new Label(classNames.get(labels[r])), sorted, values);
      example.setWeight(this.weights[r]);
      examples.add(example);
    }
    dataset = examples;
  }

  private void checkRow(int r, float[] row, List<String> featureNames) {
    if (row.length != featureNames.size()) {
      throw new IllegalArgumentException(
          "row " + r + " has " + row.length + " features, not " + featureNames.size());
    }
    for (int f = 0; f < row.length; f++) {
      if (!Float.isFinite(row[f])) {
        throw new IllegalArgumentException(
            "row " + r + " has " + row[f] + " for the feature '" + featureNames.get(f) + "'");
      }
    }
    if (labels[r] < 0 || labels[r] >= classNames.size()) {
      throw new IllegalArgumentException(
          "row " + r + " has the label " + labels[r] + ", not 0 to " + (classNames.size() - 1));
    }
    if (!(weights[r] > 0 && Float.isFinite(weights[r]))) {
      throw new IllegalArgumentException(
          "row " + r + " has the weight " + weights[r] + ", which is not positive and finite");
    }
  }

  public Dataset<Label> dataset() {
    return dataset;
  }

  public List<String> classNames() {
    return classNames;
  }

  public float[] column(int featureId) {
    return columns[featureId];
  }

  public int label(int row) {
    return labels[row];
  }

  public float weight(int row) {
    return weights[row];
  }
}
