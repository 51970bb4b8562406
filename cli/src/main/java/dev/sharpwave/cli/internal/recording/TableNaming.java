package dev.sharpwave.cli.internal.recording;

import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.io.internal.events.EventFormat;
import dev.sharpwave.text.internal.OptionValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the tables of a folder's recordings are named. */
final class TableNaming {
  @Option(
      names = "--desc",
      paramLabel = "LABEL",
      description =
          "In a folder, name each table NAME_desc-LABEL_events, as BIDS names a derivative.")
  @Nullable String label;

  String ending(EventFormat format) {
    try {
      return (label == null ? "" : OptionValues.description(label)) + "_events" + format.extension;
    } catch (IllegalArgumentException e) {
      throw new UsageException("--desc " + e.getMessage());
    }
  }
}
