package dev.sharpwave.io.internal.brainvision;

import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Lines;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;

/** The sections and keys of a BrainVision header or marker file. */
final class BrainVisionIni {
  /** Takes one entry. The section and the key are in lower case, without blanks. */
  interface Visitor {
    void entry(String section, String key, String value) throws IOException;
  }

  private BrainVisionIni() {}

  /** Reads up to the free text of the comment section, or to a limit in bytes. */
  static void read(InputFile file, long mostBytes, Visitor visitor) throws IOException {
    Lines lines = new Lines(file);
    String section = "";
    for (String line; !section.equals("comment") && (line = lines.next()) != null; ) {
      if (lines.position() > mostBytes) {
        throw file.error("the header is longer than the limit of " + mostBytes + " bytes");
      }
      String text = line.strip();
      int equals = text.indexOf('=');
      if (text.startsWith("[") && text.indexOf(']') > 0) {
        section = key(text.substring(1, text.indexOf(']')));
      } else if (equals > 0 && !text.startsWith(";")) {
        visitor.entry(section, key(text.substring(0, equals)), text.substring(equals + 1).strip());
      }
    }
  }

  /** The first so many of a value's comma-separated fields, empty where it has fewer. */
  static String[] fields(String value, int count) {
    String[] written = value.split(",", count + 1);
    String[] fields = new String[count];
    Arrays.setAll(fields, i -> i < written.length ? written[i].replace("\\1", ",").strip() : "");
    return fields;
  }

  private static String key(String text) {
    return text.replace(" ", "").replace("\t", "").toLowerCase(Locale.ROOT);
  }
}
