package dev.sharpwave.text.internal;

import java.util.ArrayList;
import java.util.List;

/** Splits a line of delimited text, with quoting as spreadsheets write it. */
public final class Cells {
  /** Stands for any run of blanks. */
  public static final char BLANKS = ' ';

  /** In order of trust: a comma may also be a decimal mark, and a blank part of a name. */
  public static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', BLANKS);

  private Cells() {}

  /** The cells, without their quotation marks, and without the blanks outside those. */
  public static List<String> split(String line, char delimiter) {
    List<String> cells = new ArrayList<>();
    scan(line, delimiter, cells);
    return cells;
  }

  /** Whether the line ends inside quotation marks, so that the next line belongs to it. */
  public static boolean endsOpen(String line, char delimiter) {
    return line.indexOf('"') >= 0 && !scan(line, delimiter, new ArrayList<>());
  }

  /** Whether a line begins with a # that is not that of a spreadsheet's error value. */
  public static boolean isComment(String line) {
    return line.startsWith("#") && !Numerals.SPREADSHEET_ERROR.matcher(line).lookingAt();
  }

  private static boolean scan(String line, char delimiter, List<String> cells) {
    int at = 0;
    while (true) {
      while (at < line.length()
          && isBlank(line.charAt(at))
          && (delimiter == BLANKS || line.charAt(at) != delimiter)) {
        at++;
      }
      if (delimiter == BLANKS && at == line.length()) {
        return true;
      }
      String quoted = "";
      if (at < line.length() && line.charAt(at) == '"') {
        int close = closing(line, at + 1);
        if (close < 0) {
          cells.add(line.substring(at + 1));
          return false;
        }
        quoted = line.substring(at + 1, close).replace("\"\"", "\"");
        at = close + 1;
      }
      int end = at;
      while (end < line.length()
          && (delimiter == BLANKS ? !isBlank(line.charAt(end)) : line.charAt(end) != delimiter)) {
        end++;
      }
      int last = end;
      while (last > at && isBlank(line.charAt(last - 1))) {
        last--;
      }
      cells.add(quoted.isEmpty() ? line.substring(at, last) : quoted + line.substring(at, last));
      if (end == line.length()) {
        return true;
      }
      at = end + 1;
    }
  }

  private static int closing(String line, int from) {
    int at = line.indexOf('"', from);
    while (at >= 0 && line.startsWith("\"", at + 1)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || c == '\u00a0' || c == '\ufeff' || c == '\u200b';
  }
}
