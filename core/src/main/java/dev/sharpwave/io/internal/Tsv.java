package dev.sharpwave.io.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The cells of tab-separated tables, as BIDS writes them and spreadsheets read them. */
public final class Tsv {
  private static final String MISSING = "n/a";
  private static final int MAX_ROW_CHARS = 1 << 20;
  // Text that a spreadsheet would run, or a reader take for a missing value, gets an apostrophe.
  // So does such text behind apostrophes of its own, which lets a reader remove exactly one.
  private static final Pattern NEEDS_APOSTROPHE =
      Pattern.compile("'*+(?:\\s*+[=+@-].*|[\\t\\r].*|n/a)", Pattern.DOTALL);
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\\t\\r\\n\"]");

  private final Reader reader;
  private int next;
  private int rowNumber;

  /** Reads rows from a buffered reader, which the caller closes. */
  public Tsv(Reader reader) throws IOException {
    this.reader = reader;
    next = reader.read();
    if (next == 0xFEFF) { // a byte-order mark
      next = reader.read();
    }
  }

  /** The cell that holds some text; {@code n/a} if that is empty. */
  public static String cell(String text) {
    if (text.isEmpty()) {
      return MISSING;
    }
    String cell = NEEDS_APOSTROPHE.matcher(text).matches() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** A finite number with a fixed count of decimals, from 1 to 6. */
  public static String cell(double value, int decimals) {
    long scale = (long) Math.pow(10, decimals);
    if (Math.abs(value) >= 1e12) {
      return Text.plain(value);
    }
    // String.format costs more than the detection of an event does.
    long scaled = Math.round(Math.abs(value) * scale);
    return (value < 0 && scaled > 0 ? "-" : "")
        + scaled / scale
        + '.'
        + Long.toString(scale + scaled % scale).substring(1);
  }

  /** The number of the row last read, from 1. */
  public int rowNumber() {
    return rowNumber;
  }

  /** The texts of the next row's cells, with {@code n/a} as empty; no cells at the end. */
  public List<String> readRow() throws IOException {
    List<String> texts = new ArrayList<>();
    if (next < 0) {
      return texts;
    }
    rowNumber++;
    var cell = new StringBuilder();
    boolean quoted = false;
    for (int length = 0; length <= MAX_ROW_CHARS; length++) {
      int c = take();
      if (quoted && c < 0) {
        throw new IOException("row " + rowNumber + " has a quotation mark that is never closed");
      } else if (c == '"' && quoted && next == '"') {
        cell.append((char) take());
      } else if (c == '"' && (quoted || cell.isEmpty())) {
        quoted = !quoted;
      } else if (quoted || (c >= 0 && c != '\t' && c != '\n' && c != '\r')) {
        cell.append((char) c);
      } else {
        texts.add(text(cell.toString()));
        cell.setLength(0);
        if (c == '\r' && next == '\n') {
          take();
        }
        if (c != '\t') {
          return texts;
        }
      }
    }
    throw new IOException("row " + rowNumber + " is longer than " + MAX_ROW_CHARS + " characters");
  }

  private int take() throws IOException {
    int c = next;
    next = reader.read();
    return c;
  }

  private static String text(String cell) {
    if (cell.equals(MISSING)) {
      return "";
    }
    return cell.startsWith("'") && NEEDS_APOSTROPHE.matcher(cell).matches()
        ? cell.substring(1)
        : cell;
  }
}
