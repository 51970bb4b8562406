package dev.sharpwave.journal.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.internal.AlertNotice;
import dev.sharpwave.stream.internal.JsonLine;
import dev.sharpwave.text.internal.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What earlier runs left in a journal: alerts that nobody acknowledged, and damage. */
final class Past {
  private static final int LONGEST_LINE_BYTES = 1 << 22;

  private final Map<String, AlertNotice> unacknowledged = new LinkedHashMap<>();
  private long wholeBytes;
  private long lines;
  private long unreadableLines;
  private boolean recognised;
  private boolean lacksLineFeed;
  private String fragment = "";

  /** Reads the whole journal, and throws if it is something else, which must not be mended. */
  void read(InputStream in) throws IOException {
    var line = new ByteArrayOutputStream();
    byte[] block = new byte[1 << 16];
    for (int count = in.read(block); count >= 0; count = in.read(block)) {
      int from = 0;
      for (int i = 0; i < count; i++) {
        if (block[i] == '\n') {
          line.write(block, from, i + 1 - from);
          take(line.toByteArray());
          line.reset();
          from = i + 1;
        }
      }
      line.write(block, from, count - from);
      if (line.size() > LONGEST_LINE_BYTES) {
        throw notAJournal();
      }
    }
    end(line.toByteArray());
  }

  private void end(byte[] tail) throws IOException {
    if (JsonLine.parse(tail).isPresent()) {
      take(tail);
      lacksLineFeed = true;
      return;
    }
    // A power cut can leave zeros where the last lines were to go.
    fragment = new String(tail, StandardCharsets.UTF_8).replace("\0", "");
    if (!recognised && !fragment.isBlank() && !fragment.startsWith("{")) {
      throw notAJournal();
    }
  }

  private void take(byte[] line) throws IOException {
    wholeBytes += line.length;
    lines++;
    Map<String, String> fields = JsonLine.parse(line).orElse(Map.of());
    String kind = fields.get("kind");
    double version = Text.number(fields.getOrDefault("version", ""));
    if (version > Entries.VERSION) {
      throw new IOException(
          "line "
              + lines
              + " is of journal version "
              + Text.plain(version)
              + ", which needs a newer Sharpwave");
    }
    if (kind != null && version == Entries.VERSION) {
      recognised = true;
      follow(kind, fields);
    } else if (!new String(line, StandardCharsets.UTF_8).isBlank()) {
      if (!recognised) {
        throw notAJournal();
      }
      unreadableLines++;
    }
  }

  private void follow(String kind, Map<String, String> fields) {
    if (kind.equals(AlertNotice.kind(Alert.Phase.ACKNOWLEDGED))) {
      unacknowledged.remove(fields.get("id"));
    } else if (kind.equals(AlertNotice.kind(Alert.Phase.RAISED))
        || kind.equals(AlertNotice.kind(Alert.Phase.CLEARED))) {
      try {
        AlertNotice alert = AlertNotice.restored(fields);
        unacknowledged.put(alert.id(), alert);
      } catch (IllegalArgumentException e) {
        unreadableLines++;
      }
    }
  }

  private static IOException notAJournal() {
    return new IOException("it is not a Sharpwave journal, and was left as it is");
  }

  /** The length of the file without its torn last line. */
  long wholeBytes() {
    return wholeBytes;
  }

  boolean lacksLineFeed() {
    return lacksLineFeed;
  }

  /** The torn last line, or nothing. */
  String fragment() {
    return fragment;
  }

  long unreadableLines() {
    return unreadableLines;
  }

  List<AlertNotice> unacknowledged() {
    return List.copyOf(unacknowledged.values());
  }
}
