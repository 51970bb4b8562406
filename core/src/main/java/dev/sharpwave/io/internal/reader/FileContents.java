package dev.sharpwave.io.internal.reader;

import dev.sharpwave.io.Annotation;
import java.io.IOException;
import java.util.List;

/** What a reader found in a file, before any choice of channels. */
public record FileContents(String format, List<Track> tracks, Annotations annotations) {
  /** Read on demand, since that may take a pass over the file. */
  public interface Annotations {
    List<Annotation> read() throws IOException;
  }
}
