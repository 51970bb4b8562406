package dev.sharpwave.cli;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.train.ClassifierScore;
import dev.sharpwave.train.Comparison;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.SegmentScore;
import dev.sharpwave.train.SegmentTraining;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "compare",
    description = {
      "Compare classifiers on marked recordings, or on segments.",
      "Cross-validates 11 and their vote on balanced 150 ms windows, as in Chaibi et al. (2023). With --features, compares the classifiers of segments instead."
    },
    footer = {"", "Example: sharpwave compare sub-01_ieeg.edf --plot noise.png"})
final class CompareCommand implements Callable<Integer> {
  /** Held here, since a logger that nobody holds forgets its level. */
  private static final Logger TRIBUO_LOG = Logger.getLogger("org.tribuo");

  private static final int PROGRESS_STEPS = 100;

  private final Console console;

  @Mixin MarkedInputs inputs = new MarkedInputs();

  @Option(
      names = "--events",
      paramLabel = "KIND",
      split = ",",
      converter = Values.KindWord.class,
      description = "Which events: spike, hfo. Default: every kind with enough marks.")
  List<EventKind> kinds = new ArrayList<>();

  @Option(
      names = "--by-patient",
      description = "Hold out whole patients, in place of 10 stratified folds.")
  boolean byPatient;

  @Option(
      names = "--keep",
      paramLabel = "N",
      converter = FeatureCount.class,
      description = "How many of the 13 features to keep. Default: 2 for spikes, 3 for HFOs.")
  @Nullable Integer keep;

  @Option(names = "--noise", description = "Add rows for white noise from -10 to 20 dB.")
  boolean noise;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      converter = Values.PngFile.class,
      description =
          "Draw the BCR against the noise, which implies --noise; or with --features, ROC curves and confusion matrices.")
  @Nullable Path plot;

  @Mixin SegmentOptions segments = new SegmentOptions();

  @Option(
      names = "--shuffle-labels",
      description = "With --features: a control, which should score as chance does.")
  boolean shuffleLabels;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(names = "--force", description = "Replace the plot if it exists.")
  boolean force;

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    TRIBUO_LOG.setLevel(Level.WARNING);
    if (segments.isOn(
        inputs,
        List.of("--events", "--by-patient", "--keep", "--noise"),
        List.of("--shuffle-labels"))) {
      compareOnSegments();
    } else {
      compareOnWindows();
    }
    return Sharpwave.DONE;
  }

  private void compareOnSegments() throws IOException {
    List<SegmentLearner> learners = segments.learners();
    checkPlot();
    SegmentTraining training = segments.load(inputs, seed, console).shuffleLabels(shuffleLabels);
    List<SegmentScore> scores;
    try (var progress = new Progress(console, "Comparing", PROGRESS_STEPS)) {
      scores =
          training
              .onProgress(done -> progress.advanceTo(Math.round(done * PROGRESS_STEPS)))
              .compare(learners);
    }
    if (scores.size() > 1) {
      console.note(SegmentTable.friedman(scores));
    }
    deliver(SegmentTable.lines(scores), file -> RocPlot.write(scores, file));
  }

  private void compareOnWindows() throws IOException {
    Comparison comparison =
        Comparison.on(inputs.load(console))
            .kinds(kinds.toArray(EventKind[]::new))
            .byPatient(byPatient)
            .noiseSweep(noise || plot != null)
            .seed(seed)
            .onWarning(console::warn);
    if (keep != null) {
      comparison.keepFeatures(keep);
    }
    checkPlot();
    List<ClassifierScore> scores;
    try (var progress = new Progress(console, "Comparing", PROGRESS_STEPS)) {
      scores =
          comparison
              .onProgress(done -> progress.advanceTo(Math.round(done * PROGRESS_STEPS)))
              .run();
    }
    deliver(ComparisonTable.lines(scores), file -> NoisePlot.write(scores, file));
  }

  private void checkPlot() throws IOException {
    if (plot != null) {
      OutputFile.check(plot, force, inputs.recordings);
    }
  }

  private interface Drawing {
    void write(Path file) throws IOException;
  }

  /** Neither result may be lost to the other's failure: a closed pipe, or a Java with no fonts. */
  private void deliver(List<String> table, Drawing drawing) throws IOException {
    try {
      table.forEach(console::result);
      console.flush();
    } finally {
      if (plot != null) {
        drawing.write(plot);
        console.note("Wrote " + plot + ".");
      }
    }
  }

  static final class FeatureCount implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      int count = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
      if (count < 1 || count > PaperFeature.ALL.size()) {
        throw new TypeConversionException(
            "'" + text + "' is not a whole number from 1 to " + PaperFeature.ALL.size());
      }
      return count;
    }
  }
}
