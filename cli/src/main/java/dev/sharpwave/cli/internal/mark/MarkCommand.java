package dev.sharpwave.cli.internal.mark;

import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.options.MarkedInputs;
import dev.sharpwave.cli.internal.output.Png;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.file.internal.OutputFile;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.mark.IntervalMarker;
import dev.sharpwave.mark.Marking;
import dev.sharpwave.model.Model;
import dev.sharpwave.train.internal.mark.Cohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Ranks the intervals of a recording, or scores or trains the model that does. */
@Command(
    name = "mark",
    description = {
      "Rank the minutes of a long scalp recording by their likeness to a seizure.",
      "It takes one recording and reads no table of events, unless you give --evaluate or --fit."
    },
    footer = "%nExample: sharpwave mark night.edf --top 20 --plot night.png")
public final class MarkCommand extends Subcommand {
  @Option(
      names = "--interval",
      paramLabel = "SECONDS",
      description = "The length of each interval, from 10 to 600. Default: 60.")
  int intervalSeconds = 60;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "List only the N highest intervals, and those that could not be scored.")
  @Range(min = 1, max = 1_000_000)
  int top = Integer.MAX_VALUE;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      converter = Converters.PngFile.class,
      description = "Draw the scores and the signal's level over the whole recording.")
  @Nullable Path plot;

  @Option(names = "--model", paramLabel = "FILE", description = "Use a model made by --fit.")
  @Nullable Path modelFile;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "The features: default, or paper for only the six of Grubov et al.")
  Preset preset = Preset.DEFAULT;

  @Option(
      names = "--evaluate",
      description =
          "Instead of ranking, test the method on each patient with a model trained on the others.")
  boolean evaluate;

  @Option(
      names = "--embed",
      paramLabel = "MINUTES",
      description = "With --evaluate, place each seizure in this much of its patient's background.")
  @Range(min = 1, max = 1440)
  int embedMinutes;

  @Option(
      names = "--fit",
      paramLabel = "FILE.swm",
      description = "Instead of ranking, train a model on the recordings and write it.")
  @Nullable Path fitted;

  @Option(
      names = "--credit",
      paramLabel = "TEXT",
      description = "With --fit, add this line to the model's card. May be repeated.")
  List<String> credits = new ArrayList<>();

  @Option(names = "--force", description = "Replace the plot or the model if it exists.")
  boolean force;

  @Option(
      names = "--clean",
      description =
          "Remove blinks and heartbeat, after learning their pattern from the first two minutes.")
  boolean clean;

  @Mixin MarkedInputs inputs = new MarkedInputs();

  @Override
  protected int run() throws IOException {
    IntervalMarker marker =
        UsageException.ifRefused(
            () -> IntervalMarker.defaults().withIntervalSeconds(intervalSeconds));
    if (evaluate) {
      refuse("--fit --credit --top --plot --model --clean", "does not go with --evaluate");
      MarkScoreTable.print(cohort().evaluate(intervalSeconds, 60 * embedMinutes), console);
    } else if (fitted != null) {
      refuse("--embed --interval --top --plot --model --clean", "does not go with --fit");
      inputs.checkOutput(fitted, force);
      Model model = cohort().fit(credits);
      model.save(fitted);
      console.printCard(model);
    } else {
      refuse("--labels", "needs --evaluate or --fit");
      refuse("--embed", "needs --evaluate");
      refuse("--credit", "needs --fit");
      if (modelFile != null) {
        refuse("--preset", "does not go with --model");
      }
      inputs.requireRecording();
      if (inputs.recordings.size() > 1) {
        throw new UsageException("mark takes one recording at a time");
      }
      rank(
          inputs.recordings.get(0),
          modelFile == null ? marker.withPreset(preset) : marker.withModel(Model.load(modelFile)));
    }
    return DONE;
  }

  private Cohort cohort() throws IOException {
    return Cohort.read(inputs.load(console), preset, console::warn);
  }

  private void rank(Path file, IntervalMarker marker) throws IOException {
    Marking marking;
    try (OpenFile opened =
        OpenFile.open(file, inputs.montage.applyTo(inputs.input.toReadOptions()))) {
      if (plot != null) {
        OutputFile.check(plot, force, opened.paths());
      }
      Recording recording = opened.mainPart();
      recording.warnings().forEach(console::warn);
      marking =
          marker.withArtifactRemoval(clean).withMontage(inputs.montage.builtIn()).mark(recording);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
    marking.warnings().forEach(console::warn);
    // Drawn first, since a reader such as head may end the command part way through the list.
    if (plot != null) {
      Png.write(plot, 1, () -> new MarkPlot(marking).charts(String.valueOf(file.getFileName())));
    }
    MarkTable.print(marking, top, console);
  }
}
