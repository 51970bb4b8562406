package dev.sharpwave.io.internal.reader;

import dev.sharpwave.io.Annotation;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;

/** What a reader found in a file, before any choice of channels. */
public record FileContents(
    String format, List<Track> tracks, Annotations annotations, Optional<LocalDateTime> start) {
  /** For a file that does not say when it began. */
  public FileContents(String format, List<Track> tracks, Annotations annotations) {
    this(format, tracks, annotations, Optional.empty());
  }

  /** Read on demand, since that may take a pass over the file. */
  public interface Annotations {
    List<Annotation> read() throws IOException;
  }
}
