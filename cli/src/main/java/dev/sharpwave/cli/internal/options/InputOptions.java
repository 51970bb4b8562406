package dev.sharpwave.cli.internal.options;

import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.io.ReadOptions;
import dev.sharpwave.signal.SignalSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read a recording: the options of every command that takes one. */
public final class InputOptions {
  public static final String FORMATS =
      "The recording, as EDF, BDF, BrainVision (.vhdr), EEGLAB (.set), XDF or delimited text.";

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sample rate, for a text file that does not state it.")
  @Range(min = 0.001, max = SignalSpec.MAX_RATE_HZ)
  @Nullable Double rateHz;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description =
          "The stream to read from an XDF file, by name or number. Default: its largest EEG stream.")
  public @Nullable String stream;

  @Mixin public ChannelOptions channels = new ChannelOptions();

  public ReadOptions toReadOptions() {
    ReadOptions options = channels.toReadOptions(ReadOptions.defaults());
    options = rateHz == null ? options : options.withSampleRateHz(rateHz);
    return stream == null ? options : options.withStream(stream);
  }
}
