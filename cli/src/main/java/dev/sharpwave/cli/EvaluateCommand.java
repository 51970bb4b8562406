package dev.sharpwave.cli;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.train.Evaluation;
import dev.sharpwave.train.MarkedRecording;
import dev.sharpwave.train.Score;
import dev.sharpwave.train.internal.Detections;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "evaluate",
    description = {
      "Score the detector against recordings whose events are marked.",
      "Prints a tab-separated row for each kind of event, pooled over the recordings."
    },
    footer = {"", "Example: sharpwave evaluate sub-03_ieeg.edf --model ward.swm"})
final class EvaluateCommand implements Callable<Integer> {
  private final Console console;

  @Spec CommandSpec command = CommandSpec.create();

  @Mixin MarkedInputs inputs = new MarkedInputs();

  @Mixin JudgingOptions judging = new JudgingOptions();

  @Option(
      names = "--detections",
      paramLabel = "FILE",
      description = "Score this events table and run no detector; once for each recording.")
  List<Path> tables = new ArrayList<>();

  @Option(names = "--szcore", description = "Score seizures by the SzCORE rules instead.")
  boolean szcore;

  EvaluateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    inputs.requireRecording(command);
    inputs.requireOneEach("--detections", tables);
    if (szcore) {
      printSzCore(inputs.load(console), judging.load());
      return Sharpwave.DONE;
    }
    Map<EventKind, Score> totals = score(inputs.load(console), judging.load());
    if (!judging.method.kinds.isEmpty()) {
      totals.keySet().retainAll(judging.method.kinds);
    }
    console.result(
        "trial_type\tsensitivity\tspecificity\tbcr\tprecision\tf1\tfalse_per_minute"
            + "\tfalse_per_channel_minute\ttrue_positives\tfalse_negatives\tfalse_positives"
            + "\ttrue_negatives");
    totals.forEach((kind, score) -> console.result(row(kind, score)));
    console.flush();
    totals.forEach(this::showMatrix);
    return Sharpwave.DONE;
  }

  private void printSzCore(List<MarkedRecording> recordings, Consumer<Detector.Builder> settings)
      throws IOException {
    SzCoreTable table = new SzCoreTable();
    for (int i = 0; i < recordings.size(); i++) {
      MarkedRecording recording = recordings.get(i);
      table.add(
          recording,
          tables.isEmpty()
              ? Detections.in(
                      recording,
                      settings.andThen(builder -> builder.detect(EventKind.SEIZURE)),
                      status -> console.warn(recording, status))
                  .marks()
              : recording.readOtherTable(tables.get(i)));
    }
    table.print(console);
  }

  static String cell(double rate) {
    return Double.isNaN(rate) ? "n/a" : String.format(Locale.ROOT, "%.4f", rate);
  }

  private Map<EventKind, Score> score(
      List<MarkedRecording> recordings, Consumer<Detector.Builder> settings) throws IOException {
    Map<EventKind, Score> totals = new EnumMap<>(EventKind.class);
    try (var progress = new Progress(console, "Scoring", recordings.size())) {
      for (int i = 0; i < recordings.size(); i++) {
        MarkedRecording recording = recordings.get(i);
        Map<EventKind, Score> scores =
            tables.isEmpty()
                ? Evaluation.ofDetector(recording, settings, s -> console.warn(recording, s))
                : Evaluation.ofTable(recording, tables.get(i));
        scores.forEach((kind, score) -> totals.merge(kind, score, Score::plus));
        progress.advanceTo(i + 1L);
      }
    }
    return totals;
  }

  private static String row(EventKind kind, Score score) {
    String rates =
        DoubleStream.of(
                score.sensitivity(),
                score.specificity(),
                score.bcr(),
                score.precision(),
                score.f1(),
                score.falsePerMinute(),
                score.falsePerChannelMinute())
            .mapToObj(EvaluateCommand::cell)
            .collect(Collectors.joining("\t"));
    return "%s\t%s\t%s\t%s\t%s\t%s"
        .formatted(
            kind.label(),
            rates,
            score.truePositives(),
            score.falseNegatives(),
            score.falsePositives(),
            score.trueNegatives());
  }

  private void showMatrix(EventKind kind, Score score) {
    String line = "%-12s%10s%14s%s";
    console.note("");
    console.note(line.formatted(kind.label(), "detected", "not detected", ""));
    console.note(line.formatted("marked", score.truePositives(), score.falseNegatives(), ""));
    console.note(
        line.formatted(
            "not marked", score.falsePositives(), score.trueNegatives(), " windows of 150 ms"));
    if (score.truePositives() + score.falseNegatives() == 0) {
      console.warn("no " + kind.label() + " is marked, so every one detected counts as false");
    }
  }
}
