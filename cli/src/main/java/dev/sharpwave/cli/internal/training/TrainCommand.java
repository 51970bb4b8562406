package dev.sharpwave.cli.internal.training;

import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.options.MarkedInputs;
import dev.sharpwave.cli.internal.options.MethodOptions;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.model.Model;
import dev.sharpwave.train.Adaptation;
import dev.sharpwave.train.MarkedRecording;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.SegmentTraining;
import dev.sharpwave.train.Training;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Trains a model. */
@Command(
    name = "train",
    description = {
      "Train a detector on recordings whose events are marked.",
      "With --features, it trains a classifier of segments instead. It prints the model's card, which says what the model learned from and how it scored on held-out data."
    },
    footer = "%nExample: sharpwave train sub-01_ieeg.edf sub-02_ieeg.edf --out ward.swm")
public final class TrainCommand extends Subcommand {
  @Mixin MarkedInputs inputs = new MarkedInputs();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      required = true,
      description = "The model file to write, which other commands take as --model. Required.")
  Path out = Path.of("");

  @Mixin MethodOptions method = new MethodOptions();
  @Mixin SegmentOptions segments = new SegmentOptions();

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 1.")
  long seed = 1;

  @Option(names = "--force", description = "Replace the model file if it exists.")
  boolean force;

  @Option(
      names = "--adapt",
      description =
          "Adjust the shipped model, or --model, to a reader's verdicts in NAME_review.tsv or NAME_events.tsv. Unmarked time teaches nothing. A RECORDING may then be a folder.")
  boolean adapt;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "With --adapt, begin with this model.")
  @Nullable Path base;

  @Option(
      names = "--even-if-worse",
      description = "With --adapt, write the model even if it scores worse on held-out verdicts.")
  boolean evenIfWorse;

  @Override
  protected void extend(CommandLine parser) {
    segments.extensions.addTo(parser);
  }

  @Override
  protected int run() throws IOException {
    boolean ofSegments = segments.check(this, inputs, "--events --mains --preset --adapt", "");
    if (!adapt) {
      refuse("--model --even-if-worse", "needs --adapt");
    }
    Model model = ofSegments ? trainClassifier() : adapt ? adapt() : trainDetector();
    model.save(out);
    console.printCard(model);
    console.note("Wrote " + out + ".");
    return DONE;
  }

  private Model trainClassifier() throws IOException {
    if (segments.classifiers.size() > 1) {
      throw new UsageException("a model holds one classifier, so give only one --classifier");
    }
    SegmentLearner learner = segments.learners().get(0);
    inputs.checkOutput(out, force);
    SegmentTraining training = segments.load(inputs, seed, console);
    console.note("Validating and training " + learner.name() + "...");
    return training.train(learner);
  }

  private Model adapt() throws IOException {
    refuse("--preset --seed", "has no use with --adapt");
    inputs.takeReviewedFromFolders();
    Adaptation adaptation = Adaptation.on(inputs.load(console)).mains(method.mains);
    inputs.checkOutput(out, force);
    if (base != null) {
      adaptation.from(Model.load(base));
    }
    if (!method.kinds.isEmpty()) {
      adaptation.kinds(method.kinds.get(0), method.kinds.toArray(EventKind[]::new));
    }
    Adaptation.Result result = adaptation.run();
    if (result.isWorse()) {
      String worse =
          "the adapted model scores worse on held-out verdicts than the one that it began with";
      result.summary().lines().forEach(console::note);
      if (!evenIfWorse) {
        throw new IOException(
            worse + ", so nothing was written. Give more verdicts, or --even-if-worse");
      }
      console.warn(worse);
    }
    return result.model();
  }

  private Model trainDetector() throws IOException {
    List<MarkedRecording> recordings = inputs.load(console);
    inputs.checkOutput(out, force);
    Training training =
        Training.on(recordings)
            .mains(method.mains)
            .seed(seed)
            .onStatus(console::warn)
            .onWarning(console::warn);
    if (!method.kinds.isEmpty()) {
      training.kinds(method.kinds.toArray(EventKind[]::new));
    }
    if (method.preset != null) {
      training.preset(method.preset);
    }
    console.note("Training and cross-validating...");
    return training.run();
  }
}
