package dev.sharpwave.cli;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.classify.internal.RecordingScan;
import dev.sharpwave.classify.internal.ScalogramFeatures;
import dev.sharpwave.classify.internal.SegmentScanner;
import dev.sharpwave.classify.internal.SegmentSettings;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.io.Recording;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.internal.ChannelChoice;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "classify",
    description = {
      "Classify recordings or a live stream with a model of segments.",
      "A multitaper model gives a row for each segment of each channel. A scalogram model gives a row for each HFO that is detected."
    },
    footer = {"", "Example: sharpwave classify --model states.swm night.edf"})
final class ClassifyCommand implements Callable<Integer> {
  private static final double LEAST_RATE_HZ = 100;
  private static final Duration CHECK_PERIOD = Duration.ofMillis(200);
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  private final Console console;
  private final Map<String, Integer> timesWarned = new LinkedHashMap<>();
  final Extensions extensions = new Extensions();

  @Parameters(paramLabel = "RECORDING", arity = "0..*", description = InputOptions.FORMATS)
  List<Path> recordings = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      description = "A model from 'sharpwave train --features'.")
  Path modelFile = Path.of("");

  @Option(
      names = "--every",
      paramLabel = "SECONDS",
      converter = Values.Seconds.class,
      description = "Classify the latest segment this often. Default: segments follow end to end.")
  @Nullable Duration step;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      converter = Values.Seconds.class,
      description =
          "With no recording, --stream names a live LSL stream: stop after N seconds of it.")
  @Nullable Duration length;

  @Mixin MontageOption montage = new MontageOption();
  @Mixin InputOptions input = new InputOptions();
  @Mixin LslOptions lslOptions = new LslOptions();
  @Spec CommandSpec command = CommandSpec.create();

  ClassifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (recordings.isEmpty() && input.stream == null) {
      throw new ParameterException(command.commandLine(), "give recordings, or --stream NAME");
    } else if (!recordings.isEmpty() && length != null) {
      throw new ParameterException(command.commandLine(), "--seconds is for a live stream");
    }
    Model model = Model.load(modelFile);
    SegmentClassifier classifier = extensions.open(model);
    boolean forHfos =
        ScalogramFeatures.labelled(SegmentSettings.of(ModelContents.of(model)).features())
            .isPresent();
    if (forHfos && step != null) {
      throw new ParameterException(command.commandLine(), "--every is not for a model of HFOs");
    }
    OptionalDouble stepSeconds =
        forHfos
            ? OptionalDouble.empty()
            : OptionalDouble.of(step == null ? classifier.segmentSeconds() : Values.seconds(step));
    var table = new ClassTable(console, classifier.classNames());
    if (recordings.isEmpty()) {
      classifyLive(Objects.requireNonNull(input.stream), classifier, stepSeconds, table);
      return Sharpwave.DONE;
    }
    int status = Sharpwave.DONE;
    for (Path recording : recordings) {
      try {
        classify(
            recording,
            new SegmentScanner.Job(classifier, stepSeconds, table.of(recording.toString())));
      } catch (InterruptedIOException e) {
        throw e;
      } catch (IOException e) {
        console.error(String.valueOf(e.getMessage()));
        status = Sharpwave.FAILED;
      }
    }
    timesWarned.forEach(
        (warning, files) -> {
          if (files > 1) {
            console.warn("likewise in " + files + " files in all: " + warning);
          }
        });
    table.finish();
    return status;
  }

  private void classify(Path file, SegmentScanner.Job job) throws IOException {
    try (Recording recording = Recording.open(file, input.toReadOptions())) {
      for (String warning : recording.warnings()) {
        if (timesWarned.merge(warning, 1, Integer::sum) == 1) {
          console.warn(file + ": " + warning);
        }
      }
      Detector.Builder detector = Detector.builder(recording.signal());
      configure(detector, job.stepSeconds().isEmpty(), label -> true);
      RecordingScan.run(
          recording, detector, job, status -> console.warn(file + ": " + FileSearch.timed(status)));
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** For states the detector only watches the channels' health, so it seeks the cheapest kind. */
  private void configure(Detector.Builder detector, boolean forHfos, Predicate<String> chosen) {
    detector
        .montage(montage.montage)
        .channels(input.channels.wanted.isEmpty() ? chosen.and(ChannelLabels::isEeg) : chosen);
    if (forHfos) {
      detector.detect(EventKind.SPIKE, EventKind.HFO);
    } else if (detector.signal().sampleRateHz() < LEAST_RATE_HZ) {
      throw new IllegalArgumentException(
          "classify needs a rate of at least 100 Hz, to tell sound channels from bad ones");
    } else {
      detector.detect(EventKind.SEIZURE);
    }
  }

  private void classifyLive(
      String name, SegmentClassifier classifier, OptionalDouble stepSeconds, ClassTable table)
      throws IOException {
    Pipeline.Builder builder =
        Pipeline.builder(lslOptions.open(), name)
            .detector(
                detector ->
                    configure(
                        detector,
                        stepSeconds.isEmpty(),
                        ChannelChoice.of(
                            detector.signal().labels(),
                            input.channels.wanted,
                            input.channels.excluded)))
            .subscribe(table);
    if (stepSeconds.isEmpty()) {
      builder.refineHfos(classifier, table.live(name));
    } else {
      Duration every = Duration.ofNanos(Math.round(1e9 * stepSeconds.getAsDouble()));
      builder.trackState(classifier, every, table.live(name));
    }
    if (length != null) {
      builder.stopAfter(length);
    }
    Pipeline pipeline = builder.start();
    try (pipeline) {
      pipeline.awaitConnected(CONNECT_TIMEOUT);
      while (!pipeline.awaitClosed(CHECK_PERIOD)) {
        table.checkOutput();
      }
    } catch (InterruptedException e) {
      console.note("Stopped.");
    }
    table.finish();
    if (table.detectionFailed() || pipeline.metrics().missedNotices() > 0) {
      throw new IOException("rows are missing: detection failed, or the classifier was too slow");
    }
  }
}
