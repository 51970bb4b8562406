package dev.sharpwave.cli.internal.training;

import dev.sharpwave.cli.internal.command.Extensions;
import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.options.MarkedInputs;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.text.internal.OptionValues;
import dev.sharpwave.train.MarkedRecording;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.SegmentTraining;
import dev.sharpwave.train.Segments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which {@code train} and {@code compare} work on segments. */
final class SegmentOptions {
  enum Features {
    MULTITAPER,
    SCALOGRAM,
    SCALOGRAM_WIDE;

    boolean areOfHfos() {
      return this != MULTITAPER;
    }

    List<SegmentLearner> learners() {
      return switch (this) {
        case MULTITAPER -> SegmentLearner.multitaper();
        case SCALOGRAM -> List.of(SegmentLearner.scalogramSvm());
        case SCALOGRAM_WIDE -> List.of(SegmentLearner.wideScalogramSvm());
      };
    }
  }

  enum Simulation {
    TONES,
    VARIED
  }

  private static final List<String> PAPER_SUBTYPES =
      List.of("ripple", "fast_ripple", "spike+ripple");

  @Option(
      names = "--features",
      paramLabel = "NAME",
      description =
          "Classify segments instead of detecting events. Use multitaper for states such as normal and abnormal, and scalogram or scalogram-wide for subtypes of HFO.")
  @Nullable Features features;

  @Option(
      names = "--class",
      paramLabel = "NAME=DIR[,DIR]",
      description =
          "With --features, name a class and its folders, in which each file is one segment. Repeat it for each class.")
  List<String> classes = new ArrayList<>();

  @Option(
      names = "--simulate",
      paramLabel = "SET",
      description =
          "With --features scalogram, learn from simulated HFOs: tones (as in the paper) or varied.")
  @Nullable Simulation simulation;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many HFOs to simulate. Default: 3000.")
  @Range(min = 1, max = 1_000_000)
  int count = 3000;

  @Option(
      names = "--subtypes",
      paramLabel = "NAME",
      split = ",",
      description =
          "The subtypes of HFO to tell apart. Default: all that are marked, or ripple, fast_ripple and spike+ripple when simulating.")
  List<String> subtypes = new ArrayList<>();

  @Option(
      names = "--classifier",
      paramLabel = "NAME",
      split = ",",
      description =
          "With --features, the classifiers to use. By default compare uses all, and train the first.")
  List<String> classifiers = new ArrayList<>();

  @Option(
      names = "--folds",
      paramLabel = "N",
      description =
          "With --features, cross-validate in N folds. Default: 10, or one 70/30 split for scalograms.")
  @Range(min = 1, max = 1_000_000)
  @Nullable Integer folds;

  @Option(
      names = "--test",
      paramLabel = "RECORDING",
      description =
          "With --features scalogram, test on the HFOs marked in this recording. May be repeated.")
  List<Path> tests = new ArrayList<>();

  final Extensions extensions = new Extensions();

  /**
   * Says whether the command works on segments, and refuses the options of the other way of
   * working.
   *
   * @param forDetectors the command's options that segments have no use for
   * @param forSegments its own that only they have a use for
   */
  boolean check(Subcommand command, MarkedInputs inputs, String forDetectors, String forSegments) {
    if (features == null) {
      String own = "--class --simulate --count --subtypes --classifier --folds --test";
      command.refuse(forSegments + " " + extensions.optionNames() + " " + own, "needs --features");
      inputs.requireRecording();
      return false;
    }
    command.refuse(forDetectors, "is for detectors, and does not go with --features");
    if (!features.areOfHfos()) {
      command.refuse("--simulate --subtypes --test", "needs --features scalogram");
      if (classes.isEmpty() || !inputs.recordings.isEmpty()) {
        throw new UsageException("give each class as --class=NAME=DIR[,DIR], and no recording");
      }
    } else if (classes.isEmpty() && simulation == null && inputs.recordings.isEmpty()) {
      throw new UsageException("give marked recordings, --class=NAME=DIR[,DIR] or --simulate");
    }
    if (simulation == null) {
      command.refuse("--count", "needs --simulate");
    }
    if (!tests.isEmpty()) {
      command.refuse("--folds", "does not go with --test");
    }
    return true;
  }

  private Features chosen() {
    return Objects.requireNonNull(features);
  }

  /** Those that were named, or else all. */
  List<SegmentLearner> learners() throws IOException {
    List<SegmentLearner> all = new ArrayList<>(chosen().learners());
    all.addAll(extensions.learners(OptionValues.word(chosen())));
    List<String> names = all.stream().map(SegmentLearner::name).toList();
    for (String name : classifiers) {
      if (!names.contains(name)) {
        throw new UsageException(
            "the classifier '" + name + "' is not one of " + String.join(", ", names));
      }
    }
    return classifiers.isEmpty()
        ? all
        : classifiers.stream().distinct().map(name -> all.get(names.indexOf(name))).toList();
  }

  /** Reads the segments, and sets how they are validated. */
  SegmentTraining load(MarkedInputs inputs, long seed, Console console) throws IOException {
    Segments segments = segments(inputs, seed, console);
    console.note("Learning from " + segments + ".");
    SegmentTraining training = SegmentTraining.on(segments).seed(seed);
    if (!tests.isEmpty()) {
      Segments.Builder others = Segments.builder().onWarning(console::warn);
      for (Path test : tests) {
        others.addHfos(inputs.load(test, MarkedRecording.tableBeside(test), console));
      }
      return training.testOn(others.build());
    }
    if (!classes.isEmpty() || !inputs.recordings.isEmpty()) {
      console.note(
          "Segments are split at random, so one patient may be in both training and test.");
    }
    if (folds != null) {
      return training.folds(folds);
    }
    if (chosen().areOfHfos()) {
      return training.holdOut();
    }
    if (segments.size() < 10) {
      console.note("There are too few files for 10 folds, so each is held out in turn.");
    }
    return training;
  }

  private Segments segments(MarkedInputs inputs, long seed, Console console) throws IOException {
    Segments.Builder builder = Segments.builder().onWarning(console::warn);
    for (String each : classes) {
      String[] parts = each.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank() || parts[1].isEmpty()) {
        throw new UsageException("--class is '" + each + "'; it must be NAME=DIR or NAME=DIR,DIR");
      }
      for (Path folder : folders(parts[1])) {
        builder.addFolder(parts[0], folder, inputs.input.toReadOptions());
      }
    }
    for (MarkedRecording recording : inputs.load(console)) {
      builder.addHfos(recording);
    }
    List<String> simulated = subtypes.isEmpty() ? PAPER_SUBTYPES : subtypes;
    if (simulation == Simulation.TONES) {
      builder.addSimulatedTones(simulated, count, seed);
    } else if (simulation == Simulation.VARIED) {
      builder.addSimulatedVaried(simulated, count, seed);
    }
    return subtypes.isEmpty() ? builder.build() : builder.build().only(subtypes);
  }

  /** A folder's own name may have a comma in it. */
  private static List<Path> folders(String text) {
    return Files.isDirectory(Path.of(text))
        ? List.of(Path.of(text))
        : Stream.of(text.split(",")).filter(name -> !name.isEmpty()).map(Path::of).toList();
  }
}
