package dev.sharpwave.flink;

import dev.sharpwave.batch.internal.BatchSearch;
import dev.sharpwave.file.internal.AtomicFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.core.JacksonException;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.ObjectMapper;

/**
 * Writes the job's files, each whole or not at all. All temporary files go into one hidden folder,
 * so that those of a task that was killed are found without a search.
 */
final class StoreWriter implements BatchSearch.Host {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final StorePath folder;
  private final Path scratch;

  StoreWriter(Path out, Path scratch) {
    folder = StorePath.of(out.resolve(".sharpwave-drafts"));
    this.scratch = scratch;
  }

  @Override
  public AtomicFile create(Path file) throws IOException {
    FileChannel content = TempFiles.open(scratch);
    return new AtomicFile(file, content) {
      @Override
      public void commit() throws IOException {
        StoreRequests.upload(content, folder, StorePath.of(file));
      }
    };
  }

  /** Deletes the hidden folder. Call it only when no task is running. */
  void cleanUp() throws IOException {
    StoreRequests.delete(folder, true);
  }

  @Override
  public Map<?, ?> parseJson(byte[] bytes) throws IOException {
    try {
      return JSON.readValue(bytes, Object.class) instanceof Map<?, ?> fields ? fields : Map.of();
    } catch (JacksonException e) {
      return Map.of();
    }
  }

  @Override
  public void note(String line) {
    Log.note(line);
  }

  @Override
  public void warn(Path recording, String warning) {
    Log.warn(recording + ": " + warning);
  }
}
