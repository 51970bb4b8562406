package dev.sharpwave.cli;

import dev.sharpwave.detect.Event;
import dev.sharpwave.file.internal.AtomicFile;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.internal.edf.EdfAnnotationWriter;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file of events, which appears whole at {@link #commit} or not at all. */
final class EventFile implements Closeable, Consumer<Event> {
  private final EventFormat format;
  private final AtomicFile draft;
  private final OutputStream out;
  private final @Nullable EdfAnnotationWriter edf;

  private final EventLines lines;

  EventFile(Path file, EventFormat format, double recordingSeconds) throws IOException {
    this.format = format;
    draft = AtomicFile.create(file);
    out = new BufferedOutputStream(draft.appending());
    edf = format == EventFormat.EDF ? new EdfAnnotationWriter(draft) : null;
    lines = new EventLines(format, recordingSeconds, this::write);
  }

  @Override
  public void accept(Event event) {
    try {
      if (edf == null) {
        lines.accept(event);
      } else {
        edf.add(
            Annotation.of(
                EventFormat.toMicrosecond(event.onsetSeconds()),
                EventFormat.toMicrosecond(event.durationSeconds()),
                format.line(event)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  void commit() throws IOException {
    if (edf != null) {
      edf.finish();
    }
    lines.finish();
    out.flush();
    draft.commit();
  }

  @Override
  public void close() throws IOException {
    draft.close();
  }

  private void write(String line) {
    try {
      out.write((line + '\n').getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
