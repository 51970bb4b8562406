package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.JsonFiles;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.core.JacksonException;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.ObjectMapper;

/**
 * Writes the job's files, each whole or not at all. All drafts go into one hidden folder, so that
 * those of a task that was killed are found without a search.
 */
final class Drafts implements JsonFiles {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final StorePath folder;
  private final Path scratch;

  Drafts(StorePath out, Path scratch) {
    folder = StorePath.of(out.resolve(".sharpwave-drafts"));
    this.scratch = scratch;
  }

  void publish(FileChannel content, Path target) throws IOException {
    Store.upload(content, folder, StorePath.of(target));
  }

  /** For when no task is running. */
  void discard() throws IOException {
    Store.delete(folder, true);
  }

  @Override
  public Map<?, ?> parse(byte[] bytes) throws IOException {
    try {
      return JSON.readValue(bytes, Object.class) instanceof Map<?, ?> fields ? fields : Map.of();
    } catch (JacksonException e) {
      return Map.of();
    }
  }

  @Override
  public void write(Path file, Map<String, Object> fields) throws IOException {
    String text = JSON.writerWithDefaultPrettyPrinter().writeValueAsString(fields) + '\n';
    try (FileChannel content = Scratch.open(scratch)) {
      Channels.newOutputStream(content).write(text.getBytes(StandardCharsets.UTF_8));
      publish(content, file);
    }
  }
}
