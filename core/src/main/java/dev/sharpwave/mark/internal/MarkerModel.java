package dev.sharpwave.mark.internal;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.BoostedTrees;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What scores an interval, and how it is kept in a model file. */
public record MarkerModel(Projection pca, BoostedTrees trees) {
  private static final List<String> PAPER_FEATURES =
      List.of("PCA0", "PCA1", "Variance", "SimToNeighbours", "SimToMean", "FreqDiff");

  /** The seconds of an interval, by their rank in strength, whose strength is a feature. */
  static final List<Integer> STRENGTH_RANKS = List.of(1, 5, 10);

  /** These are also features by how far they stand out from the recording's other intervals. */
  static final List<String> COMPARED =
      List.of(
          "strength_1",
          "strength_10",
          "highest_rise_8",
          "wave_steady_rise",
          "pattern_highest_over_floor");

  /** The paper's six, and then those of the seizure detector. A model has the first so many. */
  public static final List<String> FEATURES =
      Stream.of(
              PAPER_FEATURES,
              RhythmColumns.NAMES,
              STRENGTH_RANKS.stream().map(rank -> "strength_" + rank).toList(),
              RhythmColumns.PATTERN_NAMES.stream().map(name -> "pattern_" + name).toList(),
              COMPARED.stream().map(name -> name + "_over_others").toList())
          .flatMap(List::stream)
          .toList();

  public static final List<String> CLASSES = List.of("background", "seizure");

  /** The score from which an interval is marked. */
  public static final double THRESHOLD = 0.5;

  private static final String CLASSIFIER = "marker";
  private static final String SCALE_KEY = "marker.margin-scale";
  private static final String MEAN_KEY = "marker.pca-mean-db";
  private static final String AXIS_KEY = "marker.pca-axis-";

  /** The features that a preset uses, which are the first so many of all. */
  public static List<String> features(Preset preset) {
    return preset == Preset.PAPER ? PAPER_FEATURES : FEATURES;
  }

  /** Where a feature lies among those that follow the paper's. */
  static int indexInRhythm(String name) {
    return FEATURES.indexOf(name) - PAPER_FEATURES.size();
  }

  /** Whether it uses more than the paper's features. */
  public boolean needsRhythm() {
    return trees.featureNames().size() > PAPER_FEATURES.size();
  }

  public double score(Profile interval) {
    return trees.probability(interval.features(pca));
  }

  /** Reads a preset's model from inside this jar. */
  public static Model shipped(Preset preset) {
    String resource = preset == Preset.PAPER ? "paper-marker.swm" : "marker.swm";
    try (InputStream in = MarkerModel.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IOException(resource + " is missing from the sharpwave-core jar");
      }
      return Model.load(in, resource);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /**
   * Opens a model.
   *
   * @throws IllegalArgumentException if it was not made for marking
   */
  public static MarkerModel of(Model model) {
    ModelContents contents = ModelContents.of(model);
    Classifier forest = contents.classifiers().get(CLASSIFIER);
    if (forest == null
        || Collections.indexOfSubList(FEATURES, forest.featureNames()) != 0
        || !forest.classNames().equals(CLASSES)) {
      throw new IllegalArgumentException(
          "the model is not for marking: it has no classifier '%s' of intervals"
              .formatted(CLASSIFIER));
    }
    int n = WaveletBank.FREQUENCIES;
    return new MarkerModel(
        new Projection(
            numbers(contents, MEAN_KEY, n),
            numbers(contents, AXIS_KEY + 0, n),
            numbers(contents, AXIS_KEY + 1, n)),
        new BoostedTrees(forest, numbers(contents, SCALE_KEY, 1)[0]));
  }

  public Model toModel(String card) {
    Map<String, String> settings =
        Map.of(
            SCALE_KEY,
            text(trees.marginScale()),
            MEAN_KEY,
            text(pca.meanDb()),
            AXIS_KEY + 0,
            text(pca.axis(0)),
            AXIS_KEY + 1,
            text(pca.axis(1)));
    return new ModelContents(card, settings, Map.of(CLASSIFIER, trees.forest()));
  }

  /** Hexadecimal is exact, and spelled alike by every JDK. */
  private static String text(double... numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toHexString).collect(Collectors.joining(" "));
  }

  private static double[] numbers(ModelContents contents, String key, int count) {
    String problem = "the model's setting '%s' must hold %s finite numbers".formatted(key, count);
    double[] numbers;
    try {
      numbers =
          Arrays.stream(contents.settings().getOrDefault(key, "").split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(problem, e);
    }
    if (numbers.length != count || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(problem);
    }
    return numbers;
  }
}
