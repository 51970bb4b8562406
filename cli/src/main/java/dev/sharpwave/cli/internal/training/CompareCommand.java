package dev.sharpwave.cli.internal.training;

import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.MarkedInputs;
import dev.sharpwave.cli.internal.output.Png;
import dev.sharpwave.cli.internal.output.Progress;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.file.internal.OutputFile;
import dev.sharpwave.train.ClassifierScore;
import dev.sharpwave.train.Comparison;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.SegmentScore;
import dev.sharpwave.train.SegmentTraining;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares classifiers. */
@Command(
    name = "compare",
    description = {
      "Compare classifiers on recordings whose events are marked.",
      "It cross-validates 11 classifiers and their majority vote on windows of 150 ms, as Chaibi et al. (2023) did. With --features, it compares classifiers of segments instead."
    },
    footer = "%nExample: sharpwave compare sub-01_ieeg.edf --plot noise.png")
public final class CompareCommand extends Subcommand {
  /** Held here, since a logger that nobody holds forgets its level. */
  private static final Logger TRIBUO_LOG = Logger.getLogger("org.tribuo");

  @Mixin MarkedInputs inputs = new MarkedInputs();

  @Option(
      names = "--events",
      paramLabel = "KIND",
      split = ",",
      description =
          "The kinds of event to work on: spike or hfo. Default: each that has enough marks.")
  List<EventKind> kinds = new ArrayList<>();

  @Option(names = "--by-patient", description = "Hold out whole patients instead of 10 folds.")
  boolean byPatient;

  @Option(
      names = "--keep",
      paramLabel = "N",
      description =
          "How many of the paper's 13 features to keep. Default: 2 for spikes, 3 for HFOs.")
  @Range(min = 1, max = 13)
  @Nullable Integer keep;

  @Option(names = "--noise", description = "Also test with white noise added, from -10 to 20 dB.")
  boolean noise;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      converter = Converters.PngFile.class,
      description =
          "Draw each classifier's score against the noise, which turns on --noise. With --features, draw ROC curves and confusion matrices.")
  @Nullable Path plot;

  @Mixin SegmentOptions segments = new SegmentOptions();

  @Option(
      names = "--shuffle-labels",
      description =
          "With --features, shuffle the classes as a control, which should score at chance.")
  boolean shuffleLabels;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 1.")
  long seed = 1;

  @Option(names = "--force", description = "Replace the plot if it exists.")
  boolean force;

  @Override
  protected void extend(CommandLine parser) {
    segments.extensions.addTo(parser);
  }

  @Override
  protected int run() throws IOException {
    TRIBUO_LOG.setLevel(Level.WARNING);
    if (segments.check(this, inputs, "--events --by-patient --keep --noise", "--shuffle-labels")) {
      compareOnSegments();
    } else {
      compareOnWindows();
    }
    return DONE;
  }

  private void compareOnSegments() throws IOException {
    List<SegmentLearner> learners = segments.learners();
    checkPlot();
    SegmentTraining training = segments.load(inputs, seed, console).shuffleLabels(shuffleLabels);
    List<SegmentScore> scores;
    try (var progress = new Progress(console, "Comparing")) {
      scores = training.onProgress(progress).compare(learners);
    }
    if (scores.size() > 1) {
      console.note(SegmentTable.friedman(scores));
    }
    deliver(SegmentTable.lines(scores), 2, () -> RocPlot.charts(scores));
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
    try (var progress = new Progress(console, "Comparing")) {
      scores = comparison.onProgress(progress).run();
    }
    deliver(ComparisonTable.lines(scores), 1, () -> NoisePlot.charts(scores));
  }

  private void checkPlot() throws IOException {
    if (plot != null) {
      OutputFile.check(plot, force, inputs.recordings);
    }
  }

  /** Neither result may be lost to the other's failure: a closed pipe, or a Java with no fonts. */
  private void deliver(
      List<String> table, int columns, Supplier<List<? extends Chart<?, ?>>> charts)
      throws IOException {
    try {
      table.forEach(console::result);
      console.flush();
    } finally {
      if (plot != null) {
        Png.write(plot, columns, charts);
        console.note("Wrote " + plot + ".");
      }
    }
  }
}
