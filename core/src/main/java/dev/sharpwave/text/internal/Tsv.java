package dev.sharpwave.text.internal;

import java.nio.charset.StandardCharsets;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** The cells of tab-separated tables, as BIDS writes them and spreadsheets read them. */
public final class Tsv {
  public static final String MISSING = "n/a";

  // Text that a spreadsheet would run, or a reader take for a missing value, gets an apostrophe.
  // So does such text behind apostrophes of its own, which lets a reader remove exactly one.
  private static final Pattern NEEDS_APOSTROPHE =
      Pattern.compile("'*+(?:\\s*+[=+@-].*|[\\t\\r].*|(?i:n/a))", Pattern.DOTALL);
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("[\\t\\r\\n\"]|^[\\x00- \\u00a0]|[\\x00- \\u00a0]$");

  private static final long[] POWERS_OF_TEN = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000};

  private static final int MOST_NUMBER_CHARACTERS = 21;

  private Tsv() {}

  /** The cell that holds some text; {@code n/a} if that is empty. */
  public static String cell(String text) {
    if (text.isEmpty()) {
      return MISSING;
    }
    if (isOrdinary(text)) {
      return text;
    }
    String cell = unlikeFormula(text);
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  /** Spares most cells the patterns, which cost more than the detection of an event does. */
  private static boolean isOrdinary(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c <= '"' || c > '~' || c == '/') {
        return false;
      }
    }
    return Character.isLetterOrDigit(text.charAt(0));
  }

  /** Text that a spreadsheet will not run. */
  public static String unlikeFormula(String text) {
    return NEEDS_APOSTROPHE.matcher(text).matches() ? "'" + text : text;
  }

  /** A finite number with a fixed count of decimals, from 1 to 6. */
  public static String cell(double value, int decimals) {
    long scale = POWERS_OF_TEN[decimals];
    if (Math.abs(value) >= 1e12) {
      return Text.plain(value);
    }
    // String.format costs more than the detection of an event does.
    long scaled = Math.round(Math.abs(value) * scale);
    var text = new byte[MOST_NUMBER_CHARACTERS];
    int first = text.length;
    long rest = scaled;
    for (int place = -decimals; place <= 0 || rest > 0; place++, rest /= 10) {
      if (place == 0) {
        text[--first] = '.';
      }
      text[--first] = (byte) ('0' + rest % 10);
    }
    if (value < 0 && scaled > 0) {
      text[--first] = '-';
    }
    return new String(text, first, text.length - first, StandardCharsets.ISO_8859_1);
  }

  /** The same, or {@code n/a} for none. */
  public static String cell(OptionalDouble value, int decimals) {
    return value.isPresent() ? cell(value.getAsDouble(), decimals) : MISSING;
  }

  /** Undoes {@link #cell(String)}, once the quotation marks are off. */
  public static String text(String cell) {
    if (cell.equalsIgnoreCase(MISSING)) {
      return "";
    }
    return cell.startsWith("'") && NEEDS_APOSTROPHE.matcher(cell).matches()
        ? cell.substring(1)
        : cell;
  }
}
