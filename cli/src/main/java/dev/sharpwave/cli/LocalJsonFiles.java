package dev.sharpwave.cli;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.sharpwave.batch.internal.JsonFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Sidecars and data set descriptions, as the commands read and write JSON. */
final class LocalJsonFiles implements JsonFiles {
  @Override
  public Map<?, ?> parse(byte[] bytes) throws IOException {
    try {
      return JSON.std.anyFrom(bytes) instanceof Map<?, ?> fields ? fields : Map.of();
    } catch (JacksonException e) {
      return Map.of();
    }
  }

  @Override
  public void write(Path file, Map<String, Object> fields) throws IOException {
    var json = new Json();
    fields.forEach(json::with);
    json.write(file);
  }
}
