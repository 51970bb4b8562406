package dev.sharpwave.cli;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.text.internal.Tsv;
import java.util.function.Consumer;

/** One recording's events as the lines of a format that is text. */
final class EventLines implements Consumer<Event> {
  private final EventFormat format;
  private final double recordingSeconds;
  private final Consumer<String> out;
  private boolean any;

  /** Writes the header. */
  EventLines(EventFormat format, double recordingSeconds, Consumer<String> out) {
    this.format = format;
    this.recordingSeconds = recordingSeconds;
    this.out = out;
    format.header().forEach(out);
  }

  @Override
  public void accept(Event event) {
    if (format != EventFormat.SZCORE) {
      out.accept(format.line(event));
    } else if (event.kind() == EventKind.SEIZURE) {
      any = true;
      out.accept(format.line(event) + ending());
    }
  }

  /** SzCORE wants a row that says there was no seizure. */
  void finish() {
    if (format == EventFormat.SZCORE && !any) {
      out.accept("0.00\t" + Tsv.cell(recordingSeconds, 2) + "\tbckg\tn/a\tn/a" + ending());
    }
  }

  private String ending() {
    return "\tn/a\t" + Tsv.cell(recordingSeconds, 2);
  }
}
