package dev.sharpwave.batch.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.file.internal.AtomicFile;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.events.EventFormat;
import dev.sharpwave.io.internal.input.Siblings;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.text.internal.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The JSON file beside an events table: what its columns mean, and how it was made.
 *
 * @param settings the options of this run that change the events
 */
record Sidecar(BatchSearch.Host host, String settings) {
  private static final String OURS = "Sharpwave";
  private static final int MOST_BYTES = 8 << 20;
  private static final Map<EventKind, String> KINDS =
      Map.of(
          EventKind.SPIKE,
          "An epileptiform spike or sharp wave.",
          EventKind.HFO,
          "A high-frequency oscillation, 80-500 Hz.",
          EventKind.SEIZURE,
          "A seizure, on the channel where it showed first.",
          EventKind.PERIODIC,
          "A run of periodic discharges, on the channel where they are largest.");

  static Path beside(Path table) {
    return table.resolveSibling(Siblings.stem(table) + ".json");
  }

  /** Writes the sidecar of a table that is about to be put in place. */
  void write(Path table, EventFormat format, Path recording, FileSearch search) throws IOException {
    var origin =
        new JsonObject()
            .with("Version", version())
            .with("Source", String.valueOf(recording.getFileName()))
            .with("SourceBytes", Files.size(recording))
            .with("Settings", settings)
            .with("Warnings", search.warnings())
            .with("Seconds", search.seconds())
            .with("Searched", SearchedChannel.toJson(search.searchedChannels()));
    try (AtomicFile file = host.create(beside(table))) {
      // A table must never stand beside the sidecar of another run.
      Files.deleteIfExists(table);
      commit(describe(format).with(OURS, origin), file);
    }
  }

  static void commit(JsonObject json, AtomicFile file) throws IOException {
    file.appending().write((json.toIndented() + '\n').getBytes(StandardCharsets.UTF_8));
    file.commit();
  }

  /** Whether Sharpwave wrote the sidecar of a table. */
  boolean isOurs(Path table) throws IOException {
    return !origin(table).isEmpty();
  }

  /** Whether a table was made with these settings, from the recording as it now is. */
  boolean isUpToDate(Path table, Path recording) throws IOException {
    Map<?, ?> origin = Files.exists(table) ? origin(table) : Map.of();
    if (!(settings.equals(origin.get("Settings"))
        && origin.get("SourceBytes") instanceof Number bytes
        && bytes.longValue() == Files.size(recording))) {
      return false;
    }
    for (Path input : OpenFile.inputs(recording)) {
      if (Files.getLastModifiedTime(input).compareTo(Files.getLastModifiedTime(table)) > 0) {
        return false;
      }
    }
    return true;
  }

  /** The counts of a table, if it is up to date and its sidecar says what was searched. */
  Optional<RateCounts> counts(Path table, Path recording, BadSpans bad, double periodSeconds)
      throws IOException {
    Map<?, ?> origin =
        Files.exists(recording) && isUpToDate(table, recording) ? origin(table) : Map.of();
    List<SearchedChannel> channels = SearchedChannel.fromJson(origin.get("Searched"));
    return !channels.isEmpty() && origin.get("Seconds") instanceof Number seconds
        ? Optional.of(
            RateCounts.of(
                table, Verdicts.of(recording), bad, channels, seconds.doubleValue(), periodSeconds))
        : Optional.empty();
  }

  private Map<?, ?> origin(Path table) throws IOException {
    Path file = beside(table);
    if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
      return Map.of();
    }
    Object origin = host.parseJson(Files.readAllBytes(file)).get(OURS);
    return origin instanceof Map<?, ?> fields ? fields : Map.of();
  }

  static String version() {
    return Objects.requireNonNullElse(
        Sidecar.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  /** Only a format with columns has any to describe. */
  private static JsonObject describe(EventFormat format) {
    return switch (format) {
      case TSV, JSONL -> columns();
      case MNE, EDF -> new JsonObject();
      case SZCORE ->
          new JsonObject()
              .with("onset", column("When it began, from the first sample.").with("Units", "s"))
              .with("duration", column("How long it lasted.").with("Units", "s"))
              .with(
                  "eventType",
                  column("What was detected.")
                      .with(
                          "Levels",
                          new JsonObject()
                              .with("sz", "A seizure.")
                              .with("bckg", "No seizure in the whole recording.")))
              .with("confidence", column("The classifier's vote, from 0 to 1."))
              .with("channels", column("The channels that took part, joined by commas."))
              .with("dateTime", column("The recording's start, which is left out."))
              .with("recordingDuration", column("The recording's length.").with("Units", "s"));
    };
  }

  private static JsonObject columns() {
    var kinds = new JsonObject();
    for (EventKind kind : EventKind.values()) {
      kinds.with(kind.label(), KINDS.getOrDefault(kind, "A " + kind.label() + "."));
    }
    String subtype =
        "For an HFO, those of spike, ripple and fast_ripple that are present, joined by +. For periodic discharges, lateralized or generalized.";
    String detectedAt = "The time of the newest sample used when the first notice went out.";
    return new JsonObject()
        .with("onset", column("When the event began, from the first sample.").with("Units", "s"))
        .with("duration", column("How long it lasted.").with("Units", "s"))
        .with("trial_type", column("What was detected.").with("Levels", kinds))
        .with("channel", column("The channel's label, after the montage."))
        .with("subtype", column(subtype))
        .with("confidence", column("The classifier's vote, from 0 to 1. It is not a probability."))
        .with("detected_at", column(detectedAt).with("Units", "s"))
        .with("likely_artifact", column("Whether it is likely an artifact, and so in no rate."))
        .with(
            "channels",
            column("All the channels that took part, the first ones first, joined by commas."))
        .with(
            "end_seen",
            column(
                "False for a seizure or a run of discharges that went out of sight, and so may have lasted longer."))
        .with("artifact_reason", column("Why it is likely an artifact."))
        .with(
            "peak_time",
            column("When the spike, or the HFO's envelope, peaked.").with("Units", "s"))
        .with(
            "amplitude_uv",
            column("The spike's height, or the HFO's greatest envelope.").with("Units", "uV"))
        .with(
            "frequency_hz",
            column("The HFO's frequency at its peak, or the rate of periodic discharges.")
                .with("Units", "Hz"))
        .with("cycles", column("The HFO's length in cycles."))
        .with("discharge", column("A number shared by events of one kind that peak within 60 ms."))
        .with("leads", column("Whether it peaked first in its discharge."));
  }

  private static JsonObject column(String description) {
    return new JsonObject().with("Description", description);
  }
}
