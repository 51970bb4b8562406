package dev.sharpwave.batch.internal;

import dev.sharpwave.io.internal.input.Siblings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The JSON file beside an events table: what its columns mean, and how it was made. */
public final class Sidecar {
  private static final String OURS = "Sharpwave";
  private static final int MOST_BYTES = 8 << 20;

  private final JsonFiles json;
  private final String settings;

  /**
   * For the tables of one run, whose options are given as by {@link #setting}, joined by blanks.
   */
  public Sidecar(JsonFiles json, String settings) {
    this.json = json;
    this.settings = settings;
  }

  /** An option that shapes the output, with its values as they were typed. */
  public static String setting(String option, List<String> values) {
    return option + "=" + String.join(",", values);
  }

  /** A model counts by its content; its path could say more than an output should. */
  public static String setting(String option, byte[] model) {
    return option + "=" + Integer.toHexString(Arrays.hashCode(model));
  }

  public static Path beside(Path table) {
    return table.resolveSibling(Siblings.stem(table) + ".json");
  }

  /** Writes the sidecar of a table that is about to be put in place. */
  public void write(Path table, Path recording, KeptWarnings warnings) throws IOException {
    Fields made =
        new Fields()
            .with("Version", version())
            .with("Source", String.valueOf(recording.getFileName()))
            .with("SourceBytes", Files.size(recording))
            .with("Settings", settings)
            .with("Warnings", warnings.list());
    Fields all =
        new Fields()
            .with(
                "onset", column("When the event began, from the first sample.").with("Units", "s"))
            .with("duration", column("How long it lasted.").with("Units", "s"))
            .with(
                "trial_type",
                column("What was detected.")
                    .with(
                        "Levels",
                        new Fields()
                            .with("spike", "An epileptiform spike or sharp wave.")
                            .with("hfo", "A high-frequency oscillation, 80-500 Hz.")
                            .with(
                                "seizure",
                                "A seizure, on the channel that led when it was noticed.")))
            .with("channel", column("The channel's label, after the montage."))
            .with(
                "subtype",
                column(
                    "For an HFO, those of spike, ripple and fast_ripple that are present, joined by +."))
            .with(
                "confidence",
                column("The classifier's vote, from 0 to 1. It is not a probability."))
            .with(
                "detected_at",
                column("The time of the newest sample used when the first notice went out.")
                    .with("Units", "s"))
            .with("likely_artifact", column("Whether like activity was on most channels at once."))
            .with(OURS, made);
    // A table must never stand beside the sidecar of another run.
    Files.deleteIfExists(table);
    json.write(beside(table), all.toMap());
  }

  /** Whether Sharpwave wrote the sidecar of a table. */
  public boolean isOurs(Path table) throws IOException {
    return !origin(table).isEmpty();
  }

  /** Whether a table was made from a recording of this size, with these settings. */
  boolean matches(Path table, Path recording) throws IOException {
    Map<?, ?> origin = origin(table);
    return settings.equals(origin.get("Settings"))
        && origin.get("SourceBytes") instanceof Number bytes
        && bytes.longValue() == Files.size(recording);
  }

  private Map<?, ?> origin(Path table) throws IOException {
    Path file = beside(table);
    if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
      return Map.of();
    }
    return json.parse(Files.readAllBytes(file)).get(OURS) instanceof Map<?, ?> origin
        ? origin
        : Map.of();
  }

  static String version() {
    return Objects.requireNonNullElse(
        Sidecar.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  private static Fields column(String description) {
    return new Fields().with("Description", description);
  }
}
