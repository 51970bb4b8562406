package dev.sharpwave.cli.internal.training;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.batch.internal.RecordingClassifier;
import dev.sharpwave.classify.SegmentClassifier;
import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.command.Extensions;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.cli.internal.options.InputOptions;
import dev.sharpwave.cli.internal.options.LslOptions;
import dev.sharpwave.cli.internal.options.MontageOption;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.Recording;
import dev.sharpwave.model.Model;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Classifies segments of recordings or of a live stream. */
@Command(
    name = "classify",
    description = {
      "Classify recordings or a live stream with a model of segments.",
      "A multitaper model gives a row for each segment of each channel. A scalogram model gives a row for each HFO that is detected."
    },
    footer = "%nExample: sharpwave classify --model states.swm night.edf")
public final class ClassifyCommand extends Subcommand {
  private static final Duration CHECK_PERIOD = Duration.ofMillis(200);
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  private final Map<String, Integer> timesWarned = new LinkedHashMap<>();
  private final Extensions extensions = new Extensions();

  @Parameters(
      paramLabel = "RECORDING",
      arity = "0..*",
      description = InputOptions.FORMATS + " With none, --stream names a live LSL stream.")
  List<Path> recordings = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      description = "A model from 'sharpwave train --features'. Required.")
  Path modelFile = Path.of("");

  @Option(
      names = "--every",
      paramLabel = "SECONDS",
      description =
          "Classify the latest segment this often. By default, segments follow end to end.")
  @Nullable Duration step;

  @Option(names = "--seconds", paramLabel = "N", description = "Stop after N s of a live stream.")
  @Nullable Duration length;

  @Mixin MontageOption montage = new MontageOption();
  @Mixin InputOptions input = new InputOptions();
  @Mixin LslOptions lslOptions = new LslOptions();

  @Override
  protected void extend(CommandLine parser) {
    extensions.addTo(parser);
  }

  @Override
  protected int run() throws IOException {
    if (recordings.isEmpty() && input.stream == null) {
      throw new UsageException("give recordings, or --stream NAME");
    } else if (!recordings.isEmpty()) {
      refuse("--seconds", "is for a live stream");
    }
    Model model = Model.load(modelFile);
    SegmentClassifier classifier = extensions.open(model);
    OptionalDouble stepSeconds = OptionalDouble.empty();
    if (RecordingClassifier.isForHfos(model)) {
      refuse("--every", "is not for a model of HFOs");
    } else {
      stepSeconds =
          OptionalDouble.of(step == null ? classifier.segmentSeconds() : Converters.seconds(step));
    }
    var job = new RecordingClassifier(classifier, stepSeconds);
    var table = new ClassTable(console, classifier.classNames());
    if (recordings.isEmpty()) {
      classifyLive(Objects.requireNonNull(input.stream), job, table);
      return DONE;
    }
    int status = DONE;
    for (Path recording : recordings) {
      try {
        classify(recording, job, table);
      } catch (InterruptedIOException e) {
        throw e;
      } catch (IOException e) {
        console.error(String.valueOf(e.getMessage()));
        status = FAILED;
      }
    }
    timesWarned.values().removeIf(files -> files == 1);
    timesWarned.forEach((warning, n) -> console.warn("this holds for " + n + " files: " + warning));
    table.finish();
    return status;
  }

  private void classify(Path file, RecordingClassifier job, ClassTable table) throws IOException {
    try (Recording recording = Recording.open(file, input.toReadOptions())) {
      for (String warning : recording.warnings()) {
        if (timesWarned.merge(warning, 1, Integer::sum) == 1) {
          console.warn(file + ": " + warning);
        }
      }
      Detector.Builder detector = montage.applyTo(Detector.builder(recording.signal()));
      if (input.channels.areNamed()) {
        detector.channels(label -> true);
      }
      Consumer<Status> warn = status -> console.warn(file + ": " + FileSearch.timed(status));
      job.classify(recording, detector, table.of(file.toString()), warn);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  private void classifyLive(String name, RecordingClassifier job, ClassTable table)
      throws IOException {
    Pipeline.Builder builder =
        Pipeline.builder(lslOptions.open(), name)
            .detector(detector -> input.channels.applyTo(detector, false, console))
            .detector(detector -> job.chooseKinds(montage.applyTo(detector)))
            .subscribe(table);
    if (job.stepSeconds().isEmpty()) {
      builder.refineHfos(job.classifier(), table.live(name));
    } else {
      Duration every = Duration.ofNanos(Math.round(1e9 * job.stepSeconds().getAsDouble()));
      builder.trackState(job.classifier(), every, table.live(name));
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
