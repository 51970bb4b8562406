package dev.sharpwave.cli;

import dev.sharpwave.classify.internal.ScalogramFeatures;
import dev.sharpwave.train.MarkedRecording;
import dev.sharpwave.train.SegmentLearner;
import dev.sharpwave.train.SegmentTraining;
import dev.sharpwave.train.Segments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options with which {@code train} and {@code compare} work on segments. */
final class SegmentOptions {
  enum Features {
    MULTITAPER,
    SCALOGRAM,
    SCALOGRAM_WIDE;

    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean areOfHfos() {
      return ScalogramFeatures.labelled(label()).isPresent();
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

  @Spec(Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  @Option(
      names = "--features",
      paramLabel = "NAME",
      converter = FeaturesWord.class,
      description =
          "Work on segments, not on a detector: multitaper for states such as normal and abnormal; scalogram or scalogram-wide for HFO subtypes.")
  @Nullable Features features;

  @Option(
      names = "--class",
      paramLabel = "NAME=DIR[,DIR]",
      description = "With --features: a class, each of whose files is one segment. Repeat it.")
  List<String> classes = new ArrayList<>();

  @Option(
      names = "--simulate",
      paramLabel = "SET",
      converter = SimulationWord.class,
      description =
          "With --features scalogram: learn from simulated HFOs; tones, as in the paper, or varied.")
  @Nullable Simulation simulation;

  @Option(
      names = "--count",
      paramLabel = "N",
      converter = Count.class,
      description = "How many HFOs to simulate. Default: ${DEFAULT-VALUE}.")
  int count = 3000;

  @Option(
      names = "--subtypes",
      paramLabel = "NAME",
      split = ",",
      description =
          "The HFO subtypes to tell apart. Default: all that are marked, or ripple,fast_ripple,spike+ripple.")
  List<String> subtypes = new ArrayList<>();

  @Option(
      names = "--classifier",
      paramLabel = "NAME",
      split = ",",
      description =
          "With --features: which classifiers. Default: compare all, and train the first.")
  List<String> classifiers = new ArrayList<>();

  @Option(
      names = "--folds",
      paramLabel = "N",
      converter = Count.class,
      description =
          "With --features: validate in N folds. Default: 10, or a 70/30 split for scalograms.")
  @Nullable Integer folds;

  @Option(
      names = "--test",
      paramLabel = "RECORDING",
      description =
          "With --features scalogram: score on this recording's marked HFOs instead. May be repeated.")
  List<Path> tests = new ArrayList<>();

  final Extensions extensions = new Extensions();

  /**
   * Whether the command works on segments. Refuses the options of the other way of working.
   *
   * @param forDetectors the command's options that segments have no use for
   * @param forSegments its own that only they have a use for
   */
  boolean isOn(MarkedInputs inputs, List<String> forDetectors, List<String> forSegments) {
    if (features == null) {
      refuse(forSegments, "needs --features");
      refuse(extensions.optionNames(command.commandLine().getCommandSpec()), "needs --features");
      refuse(
          List.of(
              "--class",
              "--simulate",
              "--count",
              "--subtypes",
              "--classifier",
              "--folds",
              "--test"),
          "needs --features");
      inputs.requireRecording(command);
      return false;
    }
    refuse(forDetectors, "is for detectors, and does not go with --features");
    if (!features.areOfHfos()) {
      refuse(List.of("--simulate", "--subtypes", "--test"), "needs --features scalogram");
      if (classes.isEmpty() || !inputs.recordings.isEmpty()) {
        throw usage("give each class as --class=NAME=DIR[,DIR], and no recording");
      }
    } else if (classes.isEmpty() && simulation == null && inputs.recordings.isEmpty()) {
      throw usage("give marked recordings, --class=NAME=DIR[,DIR] or --simulate");
    }
    if (simulation == null) {
      refuse(List.of("--count"), "needs --simulate");
    }
    if (!tests.isEmpty()) {
      refuse(List.of("--folds"), "does not go with --test");
    }
    return true;
  }

  private void refuse(List<String> options, String reason) {
    for (String option : options) {
      if (command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw usage(option + " " + reason);
      }
    }
  }

  ParameterException usage(String message) {
    return new ParameterException(command.commandLine(), message);
  }

  private Features chosen() {
    return Objects.requireNonNull(features);
  }

  /** Those that were named, or else all. */
  List<SegmentLearner> learners() throws IOException {
    List<SegmentLearner> all = new ArrayList<>(chosen().learners());
    all.addAll(extensions.learners(chosen().label()));
    List<String> names = all.stream().map(SegmentLearner::name).toList();
    for (String name : classifiers) {
      if (!names.contains(name)) {
        throw usage("the classifier '" + name + "' is not one of " + String.join(", ", names));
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
          "Segments are held out with no regard to patients, so training and test may share them.");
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
        throw usage("--class is '" + each + "'; it must be NAME=DIR or NAME=DIR,DIR");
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

  static final class FeaturesWord extends Values.Word<Features> {
    FeaturesWord() {
      super(Features.values());
    }
  }

  static final class SimulationWord extends Values.Word<Simulation> {
    SimulationWord() {
      super(Simulation.values());
    }
  }

  static final class Count extends Values.Whole {
    Count() {
      super(1_000_000);
    }
  }
}
