package dev.sharpwave.cli.internal.training;

import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.ClassifierScore;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison's scores as tab-separated lines. */
final class ComparisonTable {
  private static final String HEADER =
      "classifier\tevent\tsnr_db\taccuracy\taccuracy_sd\tsensitivity\tsensitivity_sd"
          + "\tspecificity\tspecificity_sd\tbcr\tbcr_sd\twindows\tfeatures_kept";

  private ComparisonTable() {}

  static List<String> lines(List<ClassifierScore> scores) {
    return Stream.concat(Stream.of(HEADER), scores.stream().map(ComparisonTable::row)).toList();
  }

  private static String row(ClassifierScore score) {
    return String.join(
        "\t",
        score.classifier(),
        score.kind().label(),
        score.snrDb().isPresent() ? Text.plain(score.snrDb().getAsDouble()) : "n/a",
        cells(score.accuracy()),
        cells(score.sensitivity()),
        cells(score.specificity()),
        cells(score.bcr()),
        Integer.toString(score.windows()),
        score.featuresKept().entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(kept -> kept.getKey() + ":" + kept.getValue())
            .collect(Collectors.joining(",")));
  }

  private static String cells(ClassifierScore.Rate rate) {
    return String.format(Locale.ROOT, "%.4f\t%.4f", rate.mean(), rate.deviation());
  }
}
