package dev.sharpwave.cli;

import dev.sharpwave.model.Model;
import dev.sharpwave.train.MarkedRecording;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.SegmentTraining;
import dev.sharpwave.train.Training;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "train",
    description = {
      "Train a detector on marked recordings, or a classifier on segments.",
      "Prints the model's card: what it learned from, and its held-out scores."
    },
    footer = {"", "Example: sharpwave train sub-01_ieeg.edf sub-02_ieeg.edf --out ward.swm"})
final class TrainCommand implements Callable<Integer> {
  private final Console console;

  @Mixin MarkedInputs inputs = new MarkedInputs();

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      required = true,
      description = "The model file to write, for --model.")
  Path out = Path.of("");

  @Mixin MethodOptions method = new MethodOptions();

  @Mixin SegmentOptions segments = new SegmentOptions();

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(names = "--force", description = "Replace the model file if it exists.")
  boolean force;

  TrainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Model model =
        segments.isOn(inputs, List.of("--events", "--mains", "--preset"), List.of())
            ? trainClassifier()
            : trainDetector();
    model.save(out);
    CardCommand.print(model, console);
    console.note("Wrote " + out + ".");
    return Sharpwave.DONE;
  }

  private Model trainClassifier() throws IOException {
    if (segments.classifiers.size() > 1) {
      throw segments.usage("a model has one --classifier");
    }
    SegmentLearner learner = segments.learners().get(0);
    inputs.checkOutput(out, force);
    SegmentTraining training = segments.load(inputs, seed, console);
    console.note("Validating and training " + learner.name() + "...");
    return training.train(learner);
  }

  private Model trainDetector() throws IOException {
    List<MarkedRecording> recordings = inputs.load(console);
    inputs.checkOutput(out, force);
    Training training =
        Training.on(recordings).mains(method.mains).seed(seed).onStatus(console::warn);
    if (!method.kinds.isEmpty()) {
      training.kinds(method.kinds());
    }
    if (method.preset != null) {
      training.preset(method.preset);
    }
    console.note("Training and cross-validating...");
    return training.run();
  }
}
