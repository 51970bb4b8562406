package dev.sharpwave.cli.internal.recording;

import dev.sharpwave.cli.internal.command.UsageException;
import dev.sharpwave.io.internal.events.EventFormat;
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
    if (label != null && !label.matches("[A-Za-z0-9]+")) {
      throw new UsageException("--desc takes only letters and digits, as BIDS does");
    }
    return (label == null ? "" : "_desc-" + label) + "_events" + format.extension;
  }
}
