package dev.sharpwave.cli;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.sharpwave.io.internal.Siblings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The JSON file beside an events table: what its columns mean, and how it was made. */
final class Sidecar {
  private static final String OURS = "Sharpwave";
  private static final int MOST_BYTES = 8 << 20;

  private Sidecar() {}

  static Path beside(Path table) {
    return table.resolveSibling(Siblings.stem(table) + ".json");
  }

  static void write(Path table, Path recording, String settings, List<String> warnings)
      throws IOException {
    Json made =
        new Json()
            .with("Version", Sharpwave.version())
            .with("Source", String.valueOf(recording.getFileName()))
            .with("SourceBytes", Files.size(recording))
            .with("Settings", settings)
            .with("Warnings", warnings);
    new Json()
        .with("onset", column("When the event began, from the first sample.").with("Units", "s"))
        .with("duration", column("How long it lasted.").with("Units", "s"))
        .with(
            "trial_type",
            column("What was detected.")
                .with(
                    "Levels",
                    new Json()
                        .with("spike", "An epileptiform spike or sharp wave.")
                        .with("hfo", "A high-frequency oscillation, 80-500 Hz.")
                        .with(
                            "seizure", "A seizure, on the channel that led when it was noticed.")))
        .with("channel", column("The channel's label, after the montage."))
        .with(
            "subtype",
            column(
                "For an HFO, those of spike, ripple and fast_ripple that are present, joined by +."))
        .with("confidence", column("The classifier's vote, from 0 to 1. It is not a probability."))
        .with(
            "detected_at",
            column("The time of the newest sample used when the first notice went out.")
                .with("Units", "s"))
        .with("likely_artifact", column("Whether like activity was on most channels at once."))
        .with(OURS, made)
        .write(beside(table));
  }

  /** Whether Sharpwave wrote the sidecar of a table. */
  static boolean isOurs(Path table) throws IOException {
    return !origin(table).isEmpty();
  }

  /** Whether a table was made from a recording of this size, with these settings. */
  static boolean matches(Path table, Path recording, String settings) throws IOException {
    Map<?, ?> origin = origin(table);
    return settings.equals(origin.get("Settings"))
        && origin.get("SourceBytes") instanceof Number bytes
        && bytes.longValue() == Files.size(recording);
  }

  private static Map<?, ?> origin(Path table) throws IOException {
    Path file = beside(table);
    if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
      return Map.of();
    }
    try {
      return JSON.std.anyFrom(Files.readAllBytes(file)) instanceof Map<?, ?> all
              && all.get(OURS) instanceof Map<?, ?> origin
          ? origin
          : Map.of();
    } catch (JacksonException e) {
      return Map.of();
    }
  }

  private static Json column(String description) {
    return new Json().with("Description", description);
  }
}
