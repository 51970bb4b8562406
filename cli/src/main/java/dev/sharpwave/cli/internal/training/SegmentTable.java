package dev.sharpwave.cli.internal.training;

import dev.sharpwave.text.internal.Tsv;
import dev.sharpwave.train.SegmentScore;
import dev.sharpwave.train.Significance;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Segment classifiers' scores as tab-separated lines, a row for each classifier. */
final class SegmentTable {
  private static final int DECIMALS = 4;
  private static final double SIGNIFICANT_P = 0.05;

  private record Column(String name, Function<SegmentScore, String> cell) {}

  private record Rate(String name, ToDoubleBiFunction<SegmentScore, String> ofClass) {
    double overClasses(SegmentScore score) {
      return mean(score.classNames().stream().mapToDouble(c -> ofClass.applyAsDouble(score, c)));
    }
  }

  private static final List<Rate> RATES =
      List.of(
          new Rate("precision", SegmentScore::precision),
          new Rate("sensitivity", SegmentScore::sensitivity),
          new Rate("specificity", SegmentScore::specificity),
          new Rate("npv", SegmentScore::negativePredictiveValue),
          new Rate("f1", SegmentScore::f1),
          new Rate("auc", SegmentScore::auc));

  private SegmentTable() {}

  static List<String> lines(List<SegmentScore> scores) {
    List<Column> columns = columns(scores);
    List<String> lines = new ArrayList<>();
    lines.add(joined(columns, column -> Tsv.cell(column.name())));
    scores.forEach(score -> lines.add(joined(columns, column -> column.cell().apply(score))));
    return lines;
  }

  /** A sentence on whether the classifiers differ at all. */
  static String friedman(List<SegmentScore> scores) {
    Significance tests = Significance.of(scores);
    double p = tests.friedmanP();
    if (Double.isNaN(p)) {
      return "The Friedman test was not run: it needs 2 folds and 3 classifiers whose errors differ.";
    }
    return String.format(
        Locale.ROOT,
        "Friedman test: chi-square %.2f, %d degrees of freedom, p = %.3g; %s at the 5%% level.",
        tests.friedmanChiSquare(),
        scores.size() - 1,
        p,
        p < SIGNIFICANT_P ? "the classifiers differ" : "no difference is shown");
  }

  private static String joined(List<Column> columns, Function<Column, String> cell) {
    return columns.stream().map(cell).collect(Collectors.joining("\t"));
  }

  private static List<Column> columns(List<SegmentScore> scores) {
    List<String> classes = scores.get(0).classNames();
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("classifier", score -> Tsv.cell(score.classifier())));
    columns.add(number("accuracy", SegmentScore::accuracy));
    columns.add(number("error", score -> mean(DoubleStream.of(score.foldErrors()))));
    columns.add(number("error_sd", score -> deviation(score.foldErrors())));
    for (Rate rate : RATES) {
      columns.add(number(rate.name(), rate::overClasses));
    }
    columns.addAll(tests(scores));
    columns.add(new Column("segments", score -> Integer.toString(score.segments())));
    columns.add(new Column("confusion", SegmentTable::confusion));
    for (String name : classes) {
      for (Rate rate : RATES) {
        columns.add(
            number(rate.name() + ":" + name, score -> rate.ofClass().applyAsDouble(score, name)));
      }
    }
    return columns;
  }

  private static List<Column> tests(List<SegmentScore> scores) {
    Significance tests = Significance.of(scores);
    return List.of(
        number("shapiro_p", score -> tests.shapiroP(scores.indexOf(score))),
        number("mean_rank", score -> tests.meanRank(scores.indexOf(score))),
        new Column("beaten_by", score -> Tsv.cell(beatenBy(scores.indexOf(score), scores, tests))));
  }

  /** Nemenyi's test is post hoc: it counts only once Friedman's has found a difference. */
  private static String beatenBy(int own, List<SegmentScore> scores, Significance tests) {
    if (Double.isNaN(tests.friedmanP())) {
      return "";
    }
    var better = new StringJoiner(",").setEmptyValue("none");
    for (int other = 0; other < scores.size() && tests.friedmanP() < SIGNIFICANT_P; other++) {
      if (tests.meanRank(other) < tests.meanRank(own)
          && tests.nemenyiP(own, other) < SIGNIFICANT_P) {
        better.add(scores.get(other).classifier());
      }
    }
    return better.toString();
  }

  private static Column number(String name, ToDoubleFunction<SegmentScore> value) {
    return new Column(
        name,
        score -> {
          double number = value.applyAsDouble(score);
          return Double.isNaN(number) ? Tsv.cell("") : Tsv.cell(number, DECIMALS);
        });
  }

  /** A row for each true class, with a count for each answer. */
  private static String confusion(SegmentScore score) {
    return score.classNames().stream()
        .map(
            truth ->
                score.classNames().stream()
                    .map(answer -> Integer.toString(score.count(truth, answer)))
                    .collect(Collectors.joining(",")))
        .collect(Collectors.joining(";"));
  }

  private static double mean(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).average().orElse(Double.NaN);
  }

  private static double deviation(double[] values) {
    double mean = mean(DoubleStream.of(values));
    double squares = DoubleStream.of(values).map(value -> (value - mean) * (value - mean)).sum();
    return Math.sqrt(squares / (values.length - 1));
  }
}
