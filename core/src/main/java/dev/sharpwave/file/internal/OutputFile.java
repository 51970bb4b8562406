package dev.sharpwave.file.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Checks and writes the files that a command makes. */
public final class OutputFile {
  private OutputFile() {}

  /** Refuses a file that must not be written. Call it first, so that no work is lost to a typo. */
  public static void check(Path file, boolean force, List<Path> inputs) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
      throw new IOException(
          file + " cannot be written: it must name a file in a folder that exists");
    }
    refuseInput(file, inputs);
    if (!force) {
      refuseExisting(file);
    }
  }

  public static void refuseInput(Path file, List<Path> inputs) throws IOException {
    for (Path input : Files.exists(file) ? inputs : List.<Path>of()) {
      if (Files.exists(input) && Files.isSameFile(file, input)) {
        throw new IOException(file + " is one of the inputs, so it cannot be the output too");
      }
    }
  }

  public static void refuseExisting(Path file) throws IOException {
    if (Files.exists(file)) {
      throw new IOException(file + " exists; use --force to replace it");
    }
  }

  /** Writes a file whole or not at all. */
  public static void write(Path file, byte[] bytes) throws IOException {
    try (AtomicFile output = AtomicFile.create(file)) {
      output.appending().write(bytes);
      output.commit();
    }
  }
}
