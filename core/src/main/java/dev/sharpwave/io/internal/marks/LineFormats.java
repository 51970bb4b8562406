package dev.sharpwave.io.internal.marks;

import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Lines;
import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the marks that are no table: the JSON Lines of detect and of a journal, and CHB-MIT's
 * summaries.
 */
final class LineFormats {
  private static final Pattern FIELD =
      Pattern.compile("\"(\\w+)\"\\s*:\\s*(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^,}\\[\\s]++))");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u([0-9a-fA-F]{4})|(.))");
  private static final Pattern FILE_NAME = Pattern.compile("File Name:\\s*(\\S+)\\s*");
  private static final Pattern SEIZURE_TIME =
      Pattern.compile("Seizure\\s*\\d*\\s*(Start|End) Time:\\s*(\\S+)\\s*seconds\\s*");

  private LineFormats() {}

  /** Returns false, having read nothing, if the file is in neither format. */
  static boolean read(Path path, Path recording, MarkRows.Reader reader) throws IOException {
    try (InputFile file = InputFile.open(path)) {
      String first = Objects.requireNonNullElse(new Lines(file).next(), "").strip();
      if (first.startsWith("{") || (file.size() == 0 && path.toString().endsWith(".jsonl"))) {
        readJsonLines(file, reader);
      } else if (first.startsWith("Data Sampling Rate") || first.startsWith("File Name:")) {
        readSummary(file, String.valueOf(recording.getFileName()), reader);
      } else {
        return false;
      }
      return true;
    }
  }

  private static void readJsonLines(InputFile file, MarkRows.Reader reader) throws IOException {
    Lines lines = new Lines(file);
    for (String line; (line = lines.next()) != null; ) {
      if (lines.number() > MarkRows.MOST_ROWS) {
        throw file.error("it has more rows than the limit of " + MarkRows.MOST_ROWS);
      }
      Map<String, String> fields = new HashMap<>();
      for (Matcher field = FIELD.matcher(line); field.find(); ) {
        fields.put(
            field.group(1),
            field.group(2) != null
                ? unescaped(field.group(2))
                : field.group(3).replace("null", ""));
      }
      try {
        if (fields.containsKey("trial_type")) {
          reader.read(
              Mark.of(
                  Text.number(fields.getOrDefault("onset", "")),
                  Text.number(fields.getOrDefault("duration", "0")),
                  fields.getOrDefault("trial_type", ""),
                  fields.getOrDefault("channel", ""),
                  fields.get("subtype")),
              "true".equals(fields.get("likely_artifact")));
        }
      } catch (IllegalArgumentException e) {
        throw file.error("in line " + lines.number() + ", " + e.getMessage());
      }
    }
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            match -> {
              int shortForm = match.group(1) == null ? "bfnrt".indexOf(match.group(2)) : -1;
              return Matcher.quoteReplacement(
                  match.group(1) != null
                      ? Character.toString(Integer.parseInt(match.group(1), 16))
                      : shortForm < 0
                          ? match.group(2)
                          : "\b\f\n\r\t".substring(shortForm, shortForm + 1));
            });
  }

  private static void readSummary(InputFile file, String recording, MarkRows.Reader reader)
      throws IOException {
    Lines lines = new Lines(file);
    boolean own = false;
    boolean listed = false;
    double start = Double.NaN;
    for (String line; (line = lines.next()) != null; ) {
      Matcher name = FILE_NAME.matcher(line);
      Matcher time = SEIZURE_TIME.matcher(line);
      if (name.matches()) {
        own = name.group(1).equalsIgnoreCase(recording);
        listed |= own;
      } else if (own && time.matches() && time.group(1).equals("Start")) {
        start = Text.number(time.group(2));
      } else if (own && time.matches()) {
        reader.read(Mark.of(start, Text.number(time.group(2)) - start, "seizure", "", null), false);
        start = Double.NaN;
      }
    }
    if (!listed) {
      throw file.error("this summary does not list " + Text.quote(recording));
    }
  }
}
