package dev.sharpwave.file.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a short file that a person wrote, in UTF-8 or as Windows saves "Unicode". */
public final class SmallText {
  private static final int MOST_BYTES = 1 << 20;

  private SmallText() {}

  /** The text of a file, which an error calls {@code what}. */
  public static String read(Path file, String what) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw FileErrors.explain(file, e);
    }
    if (bytes.length > MOST_BYTES) {
      throw new IOException(file + ": it is over 1 MB, which is too long for " + what);
    }
    boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
    return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
        .replace("\uFEFF", "");
  }
}
