package dev.sharpwave.cli;

import dev.sharpwave.cli.internal.output.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs a small search, so that the launcher can list the classes that one loads. */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("sharpwave-rehearsal");
    var console =
        new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);
    try {
      Sharpwave.run(console, "simulate", folder.resolve("a").toString(), "--seconds", "12");
      String recording = folder.resolve("a.edf").toString();
      Sharpwave.run(console, "detect", recording, "--events", "spike,hfo", "--threads", "1");
      Sharpwave.run(
          console,
          "detect",
          recording,
          "--montage",
          "average",
          "--out",
          folder.resolve("found.tsv").toString());
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
    // It lists what it needs to end a command, too.
    Main.main(new String[] {"--version"});
  }
}
