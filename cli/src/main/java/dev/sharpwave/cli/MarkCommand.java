package dev.sharpwave.cli;

import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.mark.IntervalMarker;
import dev.sharpwave.mark.Marking;
import dev.sharpwave.mark.internal.Intervals;
import dev.sharpwave.model.Model;
import dev.sharpwave.train.internal.mark.Cohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "mark",
    description = "Rank the minutes of a long scalp recording by their likeness to a seizure.",
    footer = "%nOnly --evaluate and --fit read events tables, or take several recordings.")
final class MarkCommand implements Callable<Integer> {
  private final Console console;

  @Spec @Nullable CommandSpec spec;

  @Option(
      names = "--interval",
      paramLabel = "SECONDS",
      description = "The length of the intervals, from 10 to 600. Default: 60.")
  int intervalSeconds = Intervals.DEFAULT_SECONDS;

  @Option(
      names = "--top",
      paramLabel = "N",
      converter = Count.class,
      description = "List only the best N intervals, and those not judged. Default: all.")
  int top = Integer.MAX_VALUE;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      converter = Values.PngFile.class,
      description = "Draw the scores and the level of the whole recording.")
  @Nullable Path plot;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A model made by --fit. Default: the built-in one.")
  @Nullable Path modelFile;

  @Option(
      names = "--evaluate",
      description = "Score each patient by a model fitted to the others, instead of marking.")
  boolean evaluate;

  @Option(
      names = "--embed",
      paramLabel = "MINUTES",
      converter = Minutes.class,
      description = "With --evaluate: lay each seizure in this much of its patient's background.")
  int embedMinutes;

  @Option(
      names = "--fit",
      paramLabel = "FILE.swm",
      description = "Fit a model to the recordings and write it, instead of marking.")
  @Nullable Path fitted;

  @Option(
      names = "--credit",
      paramLabel = "TEXT",
      description = "With --fit: a line for the model's card. May be repeated.")
  List<String> credits = new ArrayList<>();

  @Option(names = "--force", description = "Replace the plot or the model if it exists.")
  boolean force;

  @Option(
      names = "--clean",
      description = "Remove blinks and heartbeat by ICA, calibrated on the first two minutes.")
  boolean clean;

  @Mixin MarkedInputs inputs = new MarkedInputs();

  static final class Count extends Values.Whole {
    Count() {
      super(1_000_000);
    }
  }

  static final class Minutes extends Values.Whole {
    Minutes() {
      super(1440);
    }
  }

  MarkCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try {
      Intervals.checkLength(intervalSeconds);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(parser(), "--interval: " + e.getMessage(), e);
    }
    if (evaluate) {
      refuse(
          "does not go with --evaluate",
          "--fit",
          "--credit",
          "--top",
          "--plot",
          "--model",
          "--clean");
      MarkScoreTable.print(cohort().evaluate(intervalSeconds, 60 * embedMinutes), console);
    } else if (fitted != null) {
      refuse(
          "does not go with --fit",
          "--embed",
          "--interval",
          "--top",
          "--plot",
          "--model",
          "--clean");
      fit(fitted);
    } else {
      refuse("needs --evaluate or --fit", "--labels");
      refuse("needs --evaluate", "--embed");
      refuse("needs --fit", "--credit");
      if (inputs.recordings.size() > 1) {
        throw new ParameterException(parser(), "mark takes one recording at a time");
      }
      mark(inputs.recordings.get(0));
    }
    return Sharpwave.DONE;
  }

  private CommandLine parser() {
    return Objects.requireNonNull(spec).commandLine();
  }

  private void refuse(String reason, String... options) {
    for (String option : options) {
      if (parser().getParseResult().hasMatchedOption(option)) {
        throw new ParameterException(parser(), option + " " + reason);
      }
    }
  }

  private Cohort cohort() throws IOException {
    return Cohort.read(inputs.load(console), console::warn);
  }

  private void fit(Path file) throws IOException {
    inputs.checkOutput(file, force);
    Model model = cohort().fit(credits);
    model.save(file);
    CardCommand.print(model, console);
  }

  private void mark(Path file) throws IOException {
    IntervalMarker marker =
        (modelFile == null
                ? IntervalMarker.defaults()
                : IntervalMarker.defaults().withModel(Model.load(modelFile)))
            .withIntervalSeconds(intervalSeconds)
            .withArtifactRemoval(clean)
            .withMontage(inputs.montage.montage);
    if (plot != null) {
      try (OpenFile opened = OpenFile.open(file, inputs.input.toReadOptions())) {
        OutputFile.check(plot, force, opened.paths());
      }
    }
    Marking marking;
    try (Recording recording = Recording.open(file, inputs.input.toReadOptions())) {
      recording.warnings().forEach(console::warn);
      marking = marker.mark(recording);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
    marking.warnings().forEach(console::warn);
    // Drawn first, since a reader such as head may end the command part way through the list.
    if (plot != null) {
      MarkPlot.write(marking, String.valueOf(file.getFileName()), plot);
    }
    MarkTable.print(marking, top, console);
  }
}
