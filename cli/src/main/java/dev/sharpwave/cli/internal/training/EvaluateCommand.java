package dev.sharpwave.cli.internal.training;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.DetectorOptions;
import dev.sharpwave.cli.internal.options.MarkedInputs;
import dev.sharpwave.cli.internal.output.Numbers;
import dev.sharpwave.cli.internal.output.Progress;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Mark;
import dev.sharpwave.train.Evaluation;
import dev.sharpwave.train.MarkedRecording;
import dev.sharpwave.train.Score;
import dev.sharpwave.train.internal.SzCoreScores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Scores a detector against marked recordings. */
@Command(
    name = "evaluate",
    description = {
      "Score the detector against recordings whose events are marked.",
      "It prints a tab-separated row for each kind of event, over all the recordings together."
    },
    footer = "%nExample: sharpwave evaluate sub-03_ieeg.edf --model ward.swm")
public final class EvaluateCommand extends Subcommand {
  @Mixin MarkedInputs inputs = new MarkedInputs();
  @Mixin DetectorOptions detector = new DetectorOptions();

  @Option(
      names = "--detections",
      paramLabel = "FILE",
      description =
          "Score this table of events instead of running the detector. Give it once for each recording.")
  List<Path> tables = new ArrayList<>();

  @Option(names = "--szcore", description = "Score only seizures, by the SzCORE benchmark's rules.")
  boolean szcore;

  private boolean partial;

  @Override
  protected int run() throws IOException {
    inputs.requireRecording();
    inputs.requireOneEach("--detections", tables);
    if (szcore) {
      printSzCore(inputs.load(console), detector.load());
      return DONE;
    }
    List<MarkedRecording> recordings = inputs.load(console);
    partial = recordings.stream().anyMatch(MarkedRecording::isPartial);
    if (partial) {
      console.note(
          "These marks are verdicts, so only events that have one or lie in a reviewed span are scored.");
    }
    Map<EventKind, Score> totals = score(recordings, detector.load());
    if (!detector.method.kinds.isEmpty()) {
      totals.keySet().retainAll(detector.method.kinds);
    }
    console.result(
        "trial_type\tsensitivity\tspecificity\tbcr\tprecision\tf1\tfalse_per_minute"
            + "\tfalse_per_channel_minute\ttrue_positives\tfalse_negatives\tfalse_positives"
            + "\ttrue_negatives");
    totals.forEach(this::printRow);
    console.flush();
    totals.forEach(this::showMatrix);
    return DONE;
  }

  private void printSzCore(List<MarkedRecording> recordings, Consumer<Detector.Builder> settings)
      throws IOException {
    var scores = new SzCoreScores();
    for (int i = 0; i < recordings.size(); i++) {
      MarkedRecording recording = recordings.get(i);
      if (tables.isEmpty()) {
        scores.addDetector(recording, settings, status -> console.warn(recording, status));
      } else {
        scores.add(recording, detections(recording, i));
      }
    }
    console.result("scoring\tsensitivity\tprecision\tf1\tfalse_per_day\tpatients");
    console.row("event", cells(scores.byEvent()), scores.patients());
    console.row("sample", cells(scores.bySecond()), scores.patients());
  }

  private Map<EventKind, Score> score(
      List<MarkedRecording> recordings, Consumer<Detector.Builder> settings) throws IOException {
    Map<EventKind, Score> totals = new EnumMap<>(EventKind.class);
    try (var progress = new Progress(console, "Scoring")) {
      for (int i = 0; i < recordings.size(); i++) {
        MarkedRecording recording = recordings.get(i);
        Map<EventKind, Score> scores =
            tables.isEmpty()
                ? Evaluation.ofDetector(recording, settings, s -> console.warn(recording, s))
                : Evaluation.ofMarks(recording, detections(recording, i));
        scores.forEach((kind, score) -> totals.merge(kind, score, Score::plus));
        progress.accept((i + 1.0) / recordings.size());
      }
    }
    return totals;
  }

  private List<Mark> detections(MarkedRecording recording, int index) throws IOException {
    Path table = tables.get(index);
    return recording.readOtherTable(table, note -> console.note(table + ": " + note));
  }

  private void printRow(EventKind kind, Score score) {
    // These need to know all of the background.
    double whole = partial ? Double.NaN : 1;
    console.row(
        kind.label(),
        cells(
            score.sensitivity(),
            whole * score.specificity(),
            whole * score.bcr(),
            score.precision(),
            score.f1()),
        cells(whole * score.falsePerMinute(), whole * score.falsePerChannelMinute()),
        score.truePositives(),
        score.falseNegatives(),
        score.falsePositives(),
        score.trueNegatives());
  }

  private static String cells(double... rates) {
    return Arrays.stream(rates).mapToObj(r -> Numbers.cell(r, 4)).collect(Collectors.joining("\t"));
  }

  private void showMatrix(EventKind kind, Score score) {
    String line = "%-12s%10s%14s";
    console.note("");
    console.note(line.formatted(kind.label(), "detected", "not detected"));
    console.note(line.formatted("marked", score.truePositives(), score.falseNegatives()));
    String background = line.formatted("not marked", score.falsePositives(), score.trueNegatives());
    console.note(background + " windows of 150 ms");
    if (score.truePositives() + score.falseNegatives() == 0 && !partial) {
      console.warn("no " + kind.label() + " is marked, so every one detected counts as false");
    }
  }
}
