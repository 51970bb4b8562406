package dev.sharpwave.journal.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.text.internal.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Reads what earlier runs left in a journal: alerts that nobody acknowledged, and damage. */
public final class JournalReader {
  private static final int LONGEST_LINE_BYTES = 1 << 22;

  private static final JsonFactory JSON = new JsonFactory();

  final Map<String, AlertNotice> unacknowledged = new LinkedHashMap<>();
  final CourseReader course = new CourseReader();
  long unreadableLines;
  boolean lacksLineFeed;

  /** The last line if it was cut short, or else nothing. */
  String tornLine = "";

  /** The length of the file without its torn line. */
  long wholeBytes;

  private long lines;
  private boolean recognised;

  /** Reads the whole journal, and throws if it is something else, which must not be mended. */
  void read(InputStream in) throws IOException {
    var line = new ByteArrayOutputStream();
    byte[] block = new byte[1 << 16];
    for (int count = in.read(block); count >= 0; count = in.read(block)) {
      int from = 0;
      for (int i = 0; i < count; i++) {
        if (block[i] == '\n') {
          line.write(block, from, i + 1 - from);
          readLine(line.toByteArray());
          line.reset();
          from = i + 1;
        }
      }
      line.write(block, from, count - from);
      if (line.size() > LONGEST_LINE_BYTES) {
        throw notAJournal();
      }
    }
    readTail(line.toByteArray());
  }

  private void readTail(byte[] tail) throws IOException {
    if (parse(tail).isPresent()) {
      readLine(tail);
      lacksLineFeed = true;
      return;
    }
    // A power cut can leave zeros where the last lines were to go.
    tornLine = new String(tail, StandardCharsets.UTF_8).replace("\0", "");
    if (!recognised && !tornLine.isBlank() && !tornLine.startsWith("{")) {
      throw notAJournal();
    }
  }

  private void readLine(byte[] line) throws IOException {
    wholeBytes += line.length;
    lines++;
    Map<String, String> fields = parse(line).orElse(Map.of());
    String kind = fields.get("kind");
    double version = Text.number(fields.getOrDefault("version", ""));
    if (version > JournalLine.VERSION) {
      throw new IOException(
          "line %s is of journal version %s, which needs a newer Sharpwave"
              .formatted(lines, Text.plain(version)));
    }
    if (kind != null && version == JournalLine.VERSION) {
      recognised = true;
      course.onLine(kind, fields);
      trackAlert(kind, fields);
    } else if (!new String(line, StandardCharsets.UTF_8).isBlank()) {
      if (!recognised) {
        throw notAJournal();
      }
      unreadableLines++;
    }
  }

  private void trackAlert(String kind, Map<String, String> fields) {
    if (kind.equals(AlertNotice.kind(Alert.Phase.ACKNOWLEDGED))) {
      unacknowledged.remove(fields.get("id"));
    } else if (kind.equals(AlertNotice.kind(Alert.Phase.RAISED))
        || kind.equals(AlertNotice.kind(Alert.Phase.CLEARED))) {
      try {
        // A restart writes each alert as raised again, which does not undo its end.
        AlertNotice before = unacknowledged.get(fields.get("id"));
        boolean over =
            kind.equals(AlertNotice.kind(Alert.Phase.CLEARED))
                || AlertNotice.word(Alert.Course.OVER).equals(fields.get("course"))
                || ("true".equals(fields.get("from_earlier_run"))
                    && before != null
                    && before.course() == Alert.Course.OVER);
        AlertNotice alert = AlertNotice.restored(fields, over);
        unacknowledged.put(alert.id(), alert);
        if (!over && !"true".equals(fields.get("from_earlier_run"))) {
          course.onAlert(alert);
        }
      } catch (IllegalArgumentException e) {
        unreadableLines++;
      }
    }
  }

  private static IOException notAJournal() {
    return new IOException("it is not a Sharpwave journal, and was left as it is");
  }

  /** A line's simple fields that are not null, as text. Empty unless it is one whole object. */
  public static Optional<Map<String, String>> parse(byte[] line) {
    try (JsonParser json = JSON.createParser(line)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return Optional.empty();
      }
      Map<String, String> fields = new HashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        JsonToken value = json.nextToken();
        if (value.isStructStart()) {
          json.skipChildren();
        } else if (value != JsonToken.VALUE_NULL) {
          fields.put(name, json.getText());
        }
      }
      return json.nextToken() == null ? Optional.of(fields) : Optional.empty();
    } catch (IOException malformed) {
      return Optional.empty();
    }
  }
}
