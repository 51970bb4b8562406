package dev.sharpwave.cli;

import dev.sharpwave.detect.Event;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.text.internal.Tsv;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The forms in which events are written. */
enum EventFormat {
  TSV(".tsv"),
  JSONL(".jsonl"),
  MNE(".txt"),
  EDF(".edf"),
  SZCORE(".tsv");

  final String extension;

  EventFormat(String extension) {
    this.extension = extension;
  }

  static Optional<EventFormat> of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(format -> name.endsWith(format.extension)).findFirst();
  }

  /** The lines above the events, in a format that is text. */
  List<String> header() {
    return switch (this) {
      case TSV -> List.of(EventsTable.header());
      case MNE -> List.of("# MNE-Annotations", "# onset, duration, description, ch_names");
      case SZCORE ->
          List.of("onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration");
      case JSONL, EDF -> List.of();
    };
  }

  /** An event's line; for EDF+, the text of its annotation; for SzCORE, the cells of its own. */
  String line(Event event) {
    return switch (this) {
      case TSV -> EventsTable.row(event);
      case JSONL -> json(event).toLine();
      case MNE ->
          String.join(
              ",",
              Tsv.cell(event.onsetSeconds(), 6),
              Tsv.cell(event.durationSeconds(), 6),
              description(event),
              forMne(event.channel()));
      case SZCORE ->
          String.join(
              "\t",
              Tsv.cell(event.onsetSeconds(), 2),
              Tsv.cell(event.durationSeconds(), 2),
              "sz",
              Tsv.cell(event.confidence(), 2),
              Tsv.cell(event.channel()));
      case EDF -> description(event) + "@@" + event.channel();
    };
  }

  /** The table's columns as fields. */
  static Json json(Event event) {
    return new Json()
        .with("onset", toMicrosecond(event.onsetSeconds()))
        .with("duration", toMicrosecond(event.durationSeconds()))
        .with("trial_type", event.kind().label())
        .with("channel", event.channel())
        .with("subtype", event.subtype().orElse(null))
        .with("confidence", event.confidence())
        .with("detected_at", toMicrosecond(event.detectedAtSeconds()))
        .with("likely_artifact", event.likelyArtifact());
  }

  static double toMicrosecond(double seconds) {
    return Math.round(seconds * 1e6) / 1e6;
  }

  private static String description(Event event) {
    return event.kind().label() + event.subtype().map(subtype -> "/" + subtype).orElse("");
  }

  /** MNE's text is ASCII with no quoting. It undoes the colon's escape itself. */
  private static String forMne(String label) {
    return Tsv.unlikeFormula(
        Console.printable(label)
            .replace(":", "{COLON}")
            .replace(",", "{COMMA}")
            .replace("#", "{HASH}")
            .codePoints()
            .mapToObj(c -> c < 128 ? Character.toString(c) : "{U+%04X}".formatted(c))
            .collect(Collectors.joining()));
  }
}
