package dev.sharpwave.batch.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Reads and writes JSON with the caller's library, since core has none. */
public interface JsonFiles {
  /** The fields of an object; none if the bytes hold anything else. */
  Map<?, ?> parse(byte[] bytes) throws IOException;

  /** Writes an object, indented, so that the file appears whole or not at all. */
  void write(Path file, Map<String, Object> fields) throws IOException;
}
