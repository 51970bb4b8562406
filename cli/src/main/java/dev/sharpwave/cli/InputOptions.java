package dev.sharpwave.cli;

import dev.sharpwave.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read a recording: the options of every command that takes one. */
final class InputOptions {
  static final String FORMATS = "EDF, BDF, BrainVision (.vhdr), XDF or delimited text.";

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      converter = Values.RateHz.class,
      description = "The sample rate of a text file that does not give it.")
  @Nullable Double rateHz;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "The stream of an XDF file, by name or number. Default: the largest of EEG.")
  @Nullable String stream;

  @Mixin ChannelOptions channels = new ChannelOptions();

  ReadOptions toReadOptions() {
    ReadOptions options =
        ReadOptions.defaults().withChannels(channels.wanted).withExcluded(channels.excluded);
    options = rateHz == null ? options : options.withSampleRateHz(rateHz);
    return stream == null ? options : options.withStream(stream);
  }
}
