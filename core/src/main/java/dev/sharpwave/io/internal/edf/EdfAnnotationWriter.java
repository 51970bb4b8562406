package dev.sharpwave.io.internal.edf;

import dev.sharpwave.file.internal.AtomicFile;
import dev.sharpwave.io.Annotation;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Writes an EDF+ file of annotations alone, which a viewer lays over the recording. */
public final class EdfAnnotationWriter {
  private static final int RECORD_BYTES = 2048;
  private static final int MOST_TEXT_CHARS = 400;

  private final AtomicFile file;
  private final EdfStart start;

  /** With no signal, records take no time, so all start alike. */
  private final byte[] recordStart;

  private final ByteBuffer record = ByteBuffer.allocate(RECORD_BYTES);
  private long records;

  /** Writes into a file, which the caller commits after {@link #finish}. */
  public EdfAnnotationWriter(AtomicFile file, EdfStart start) {
    this.start = start;
    recordStart = start.recordList(BigDecimal.ZERO).getBytes(StandardCharsets.UTF_8);
    record.put(recordStart);
    this.file = file;
  }

  /** Adds an annotation. A control character becomes a blank, and a very long text is cut. */
  public void add(Annotation annotation) throws IOException {
    String text = annotation.text().replaceAll("\\p{Cc}", " ");
    text = text.substring(0, Math.min(MOST_TEXT_CHARS, text.length()));
    Annotation safe = Annotation.of(annotation.onsetSeconds(), annotation.durationSeconds(), text);
    byte[] list = EdfLayout.list(safe, start).getBytes(StandardCharsets.UTF_8);
    if (list.length > record.remaining()) {
      endRecord();
    }
    record.put(list);
  }

  public void finish() throws IOException {
    endRecord();
    file.write(
        ByteBuffer.wrap(
            EdfLayout.header(
                start,
                2,
                records,
                BigDecimal.ZERO,
                List.of(),
                List.of(),
                List.of(),
                0,
                RECORD_BYTES)),
        0);
  }

  private void endRecord() throws IOException {
    Arrays.fill(record.array(), record.position(), RECORD_BYTES, (byte) 0);
    file.write(record.clear(), 2L * EdfHeader.BLOCK_BYTES + records++ * RECORD_BYTES);
    record.clear().put(recordStart);
  }
}
