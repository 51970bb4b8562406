package dev.sharpwave.cli.internal.mark;

import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.internal.mark.PatientScore;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** The marker's score for each patient, for all, and as its paper reports it. */
final class MarkScoreTable {
  private MarkScoreTable() {}

  static void print(List<PatientScore> scores, Console console) {
    console.result("patient\ttp\tfn\tfp\ttn\trecall\tprecision\tf1\tranks");
    for (PatientScore score : scores) {
      String ranks = score.ranks().stream().map(String::valueOf).collect(Collectors.joining(","));
      row(
          Text.printable(score.patient()),
          List.of(score),
          ranks.isEmpty() ? "n/a" : ranks,
          console);
    }
    row("all", scores, "n/a", console);
    console.result("paper (private data)\tn/a\tn/a\tn/a\tn/a\t0.93\t0.97\t0.94\tn/a");
    console.flush();
    int seizures = sum(scores, score -> score.found() + score.missed());
    console.note(
        "Of %s seizures, %s ranked first, %s in the first 5 and %s in the first 20."
            .formatted(seizures, within(scores, 1), within(scores, 5), within(scores, 20)));
  }

  private static long within(List<PatientScore> scores, int worstRank) {
    return scores.stream().flatMap(s -> s.ranks().stream()).filter(r -> r <= worstRank).count();
  }

  private static void row(String name, List<PatientScore> scores, String ranks, Console console) {
    console.row(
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

  private static int sum(List<PatientScore> scores, ToIntFunction<PatientScore> count) {
    return scores.stream().mapToInt(count).sum();
  }

  private static String mean(List<PatientScore> scores, ToDoubleFunction<PatientScore> measure) {
    var known = scores.stream().mapToDouble(measure).filter(Double::isFinite);
    return Numbers.cell(known.average().orElse(Double.NaN), 2);
  }
}
