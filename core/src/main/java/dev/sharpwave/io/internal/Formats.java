package dev.sharpwave.io.internal;

import dev.sharpwave.io.Recording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Chooses a file's reader from its first bytes. */
public final class Formats {
  private Formats() {}

  /** Opens a recording in any format that has a reader. */
  public static Recording open(Path path) throws IOException {
    var file = InputFile.open(path);
    try {
      if (file.size() == 0) {
        throw file.error("the file is empty");
      }
      var start =
          new String(file.bytes(0, (int) Math.min(8, file.size())), StandardCharsets.ISO_8859_1);
      if (start.trim().equals("0")) {
        return new EdfRecording(file);
      }
      throw file.error(
          (start.endsWith("BIOSEMI") ? "this is a BDF file" : "the format is not recognised")
              + "; Sharpwave reads EDF and EDF+");
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }
}
