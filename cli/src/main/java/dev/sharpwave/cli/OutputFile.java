package dev.sharpwave.cli;

import dev.sharpwave.file.internal.AtomicFile;
import dev.sharpwave.file.internal.FileErrors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file that a command writes in one piece when its work is done. */
final class OutputFile {
  private OutputFile() {}

  /** For before the work, so that none is lost to a mistyped path. */
  static void check(Path file, boolean force, List<Path> inputs) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
      throw new IOException(
          file + " cannot be written: it must name a file in a folder that exists");
    }
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new IOException(file + " is one of the inputs, and is never written over");
      }
    }
    if (!force) {
      FileErrors.refuseExisting(file);
    }
  }

  static void write(Path file, byte[] bytes) throws IOException {
    try (AtomicFile draft = AtomicFile.create(file)) {
      draft.write(ByteBuffer.wrap(bytes), 0);
      draft.commit();
    }
  }
}
