package dev.sharpwave.cli.internal.recording;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.options.BandOptions;
import dev.sharpwave.cli.internal.options.InputOptions;
import dev.sharpwave.cli.internal.options.MontageOption;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.WindowOptions;
import dev.sharpwave.detect.internal.window.WindowBatch;
import dev.sharpwave.io.Recording;
import dev.sharpwave.text.internal.Tsv;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the features of each window of a recording. */
@Command(
    name = "windows",
    description = {
      "Print band-pass and Hilbert features for each 150 ms of each channel and band.",
      "It prints a tab-separated table, sorted by onset, in microvolts and hertz."
    },
    footer = "%nExample: sharpwave windows night.edf --band 80-250 --hop 0.05")
public final class WindowsCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = InputOptions.FORMATS)
  Path file = Path.of("");

  @Mixin BandOptions bands = new BandOptions();

  @Option(
      names = "--hop",
      paramLabel = "SECONDS",
      description = "The time from one onset to the next. Default: 0.15.")
  @Nullable Duration hop;

  @Mixin MontageOption montage = new MontageOption();
  @Mixin InputOptions input = new InputOptions();

  @Override
  protected int run() throws IOException {
    WindowOptions options = bands.toOptions(hop);
    try (Recording recording = Recording.open(file, input.toReadOptions())) {
      recording.warnings().forEach(console::warn);
      Detector.Builder builder =
          montage
              .applyTo(Detector.builder(recording.signal()))
              .detectNothing()
              .windows(options, (WindowBatch.Receiver) this::print);
      if (input.channels.areNamed()) {
        builder.channels(label -> true);
      }
      Detector detector =
          builder.build(
              new Listener() {
                @Override
                public void onEvent(Event event) {}

                @Override
                public void onStatus(Status status) {
                  console.warn(FileSearch.timed(status));
                }
              });
      console.result(
          "onset\tchannel\tband\t" + String.join("\t", WindowBatch.names(bands.paperFeatures)));
      recording.feed(detector);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
    return DONE;
  }

  private void print(WindowBatch batch) {
    List<String> labels = batch.layout.channels().labels();
    for (int channel = 0; channel < labels.size(); channel++) {
      for (int band = 0; band < batch.layout.bands(); band++) {
        var row =
            new StringJoiner("\t")
                .add(Tsv.cell(batch.onsetSeconds(), 6))
                .add(Tsv.cell(labels.get(channel)))
                .add(batch.layout.bandName(band));
        for (int measure = 0; measure < batch.width; measure++) {
          float value = batch.values[batch.indexOf(channel, band) + measure];
          row.add(
              measure == WindowBatch.TOUCHES_GAP
                  ? Boolean.toString(value > 0)
                  : Float.isFinite(value) ? Tsv.cell(value, 4) : Tsv.MISSING);
        }
        console.result(row.toString());
      }
    }
  }
}
