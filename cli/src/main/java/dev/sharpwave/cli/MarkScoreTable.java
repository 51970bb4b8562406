package dev.sharpwave.cli;

import dev.sharpwave.train.internal.mark.PatientScore;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** The marker's score for each patient, for all, and as its paper reports it. */
final class MarkScoreTable {
  private static final String PAPER_ROW =
      "paper (private data)\tn/a\tn/a\tn/a\tn/a\t0.93\t0.97\t0.94\tn/a";

  private MarkScoreTable() {}

  static void print(List<PatientScore> scores, Console console) {
    console.result("patient\ttp\tfn\tfp\ttn\trecall\tprecision\tf1\tranks");
    for (PatientScore score : scores) {
      String ranks = score.ranks().stream().map(String::valueOf).collect(Collectors.joining(","));
      console.result(
          row(Console.printable(score.patient()), List.of(score), ranks.isEmpty() ? "n/a" : ranks));
    }
    console.result(row("all", scores, "n/a"));
    console.result(PAPER_ROW);
    console.flush();
    List<Integer> ranks = scores.stream().flatMap(score -> score.ranks().stream()).toList();
    console.note(
        "Of %s seizures, %s ranked first, %s in the first 5 and %s in the first 20."
            .formatted(
                sum(scores, score -> score.found() + score.missed()),
                within(ranks, 1),
                within(ranks, 5),
                within(ranks, 20)));
  }

  private static long within(List<Integer> ranks, int worst) {
    return ranks.stream().filter(rank -> rank <= worst).count();
  }

  private static String row(String name, List<PatientScore> scores, String ranks) {
    return String.join(
        "\t",
        name,
        sum(scores, PatientScore::found),
        sum(scores, PatientScore::missed),
        sum(scores, PatientScore::falseMarks),
        sum(scores, PatientScore::trueNegatives),
        mean(scores, PatientScore::recall),
        mean(scores, PatientScore::precision),
        mean(scores, PatientScore::f1),
        ranks);
  }

  private static String sum(List<PatientScore> scores, ToIntFunction<PatientScore> count) {
    return String.valueOf(scores.stream().mapToInt(count).sum());
  }

  private static String mean(List<PatientScore> scores, ToDoubleFunction<PatientScore> measure) {
    double mean =
        scores.stream().mapToDouble(measure).filter(Double::isFinite).average().orElse(Double.NaN);
    return Double.isNaN(mean) ? "n/a" : String.format(Locale.ROOT, "%.2f", mean);
  }
}
