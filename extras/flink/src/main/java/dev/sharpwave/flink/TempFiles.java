package dev.sharpwave.flink;

import dev.sharpwave.file.internal.FileErrors;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Local files that are gone once they are closed; on Unix, also if the process is killed. */
final class TempFiles {
  private TempFiles() {}

  static FileChannel open(Path folder) throws IOException {
    try {
      return FileChannel.open(
          Files.createTempFile(folder, "sharpwave-", ".part"),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw new IOException(
          "no temporary file can be made in " + FileErrors.explain(folder, e).getMessage(), e);
    }
  }
}
