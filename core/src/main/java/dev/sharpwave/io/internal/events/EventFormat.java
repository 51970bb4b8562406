package dev.sharpwave.io.internal.events;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.file.internal.AtomicFile;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.internal.edf.EdfAnnotationWriter;
import dev.sharpwave.io.internal.edf.EdfStart;
import dev.sharpwave.text.internal.JsonObject;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.text.internal.Tsv;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The formats in which detected events are written. */
public enum EventFormat {
  TSV(".tsv"),
  JSONL(".jsonl"),
  MNE(".txt"),
  EDF(".edf"),
  SZCORE(".tsv");

  /** The events of one recording, which may be found while they are being written. */
  public interface Events {
    void forEach(Consumer<Event> action) throws IOException, InterruptedException;
  }

  public final String extension;

  EventFormat(String extension) {
    this.extension = extension;
  }

  /** The format that a file's extension stands for; TSV if it stands for none. */
  public static EventFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(f -> name.endsWith(f.extension)).findFirst().orElse(TSV);
  }

  /** Gives the lines of a format that is text. */
  public void print(Events events, double recordingSeconds, Consumer<String> lines)
      throws IOException, InterruptedException {
    switch (this) {
      case TSV -> {
        lines.accept(EventsTable.header());
        events.forEach(event -> lines.accept(EventsTable.row(event)));
      }
      case JSONL ->
          events.forEach(
              event ->
                  lines.accept(
                      EventFields.add(new JsonObject(), event, EventFormat::toMicrosecond)
                          .toLine()));
      case MNE -> {
        lines.accept("# MNE-Annotations");
        lines.accept("# onset, duration, description, ch_names");
        events.forEach(event -> lines.accept(mneLine(event)));
      }
      case SZCORE -> printSzCore(events, Tsv.cell(recordingSeconds, 2), lines);
      case EDF -> throw new IllegalStateException("EDF+ is not text");
    }
  }

  /** Writes the events into a file, which the caller then commits. Only EDF+ bears the start. */
  public void write(
      Events events, double recordingSeconds, Optional<LocalDateTime> start, AtomicFile file)
      throws IOException, InterruptedException {
    if (this == EDF) {
      var edf = new EdfAnnotationWriter(file, new EdfStart(start));
      events.forEach(event -> unchecked(() -> edf.add(annotation(event))));
      edf.finish();
    } else {
      var text =
          new BufferedWriter(new OutputStreamWriter(file.appending(), StandardCharsets.UTF_8));
      print(events, recordingSeconds, line -> unchecked(() -> text.write(line + '\n')));
      text.flush();
    }
  }

  private interface Write {
    void run() throws IOException;
  }

  private static void unchecked(Write write) {
    try {
      write.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** SzCORE lists only seizures, and wants a row of background if there is none. */
  private static void printSzCore(Events events, String length, Consumer<String> lines)
      throws IOException, InterruptedException {
    lines.accept("onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration");
    var any = new AtomicBoolean();
    events.forEach(
        event -> {
          if (event.kind() == EventKind.SEIZURE) {
            any.set(true);
            String what =
                "sz\t"
                    + Tsv.cell(event.confidence(), 2)
                    + "\t"
                    + Tsv.cell(String.join(",", event.channels()));
            lines.accept(String.join("\t", times(event, "\t", 2), what, "n/a", length));
          }
        });
    if (!any.get()) {
      lines.accept("0.00\t" + length + "\tbckg\tn/a\tn/a\tn/a\t" + length);
    }
  }

  private static Annotation annotation(Event event) {
    return Annotation.of(
        toMicrosecond(event.onsetSeconds()),
        toMicrosecond(event.durationSeconds()),
        description(event) + "@@" + event.channel());
  }

  /** MNE's text is ASCII with no quoting. It undoes the colon's escape itself. */
  private static String mneLine(Event event) {
    String channel =
        Text.printable(event.channel())
            .replace(":", "{COLON}")
            .replace(",", "{COMMA}")
            .replace("#", "{HASH}")
            .codePoints()
            .mapToObj(c -> c < 128 ? Character.toString(c) : "{U+%04X}".formatted(c))
            .collect(Collectors.joining());
    return String.join(",", times(event, ",", 6), description(event), Tsv.unlikeFormula(channel));
  }

  private static String times(Event event, String separator, int decimals) {
    String onset = Tsv.cell(event.onsetSeconds(), decimals);
    return onset + separator + Tsv.cell(event.durationSeconds(), decimals);
  }

  private static String description(Event event) {
    return EventFields.type(event)
        + EventFields.detail(event).map(detail -> "/" + detail).orElse("");
  }

  private static double toMicrosecond(double seconds) {
    return Math.round(seconds * 1e6) / 1e6;
  }
}
