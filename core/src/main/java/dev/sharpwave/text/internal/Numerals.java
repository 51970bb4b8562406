package dev.sharpwave.text.internal;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Numbers as one table writes them: with a decimal point or comma, and perhaps in groups. */
public record Numerals(char decimalMark) {
  public static final Numerals POINT = new Numerals('.');
  public static final Numerals COMMA = new Numerals(',');

  /** Such as #N/A, #DIV/0! and #NAME?, in any language. */
  static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/[AD]\\b|NV\\b|\\u00a1?[\\p{Lu}/0]{3,12}[!?])");

  private static final int MOST_CHARS = 64;
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([.,' \\u00a0\\u202f\\u2019])\\d{3}(?:\\1\\d{3})*+(?!\\1)(?:[.,]\\d*)?");
  private static final Pattern MISSING =
      Pattern.compile("|[+-]?(?:nan|inf|infinity)|#?n/?a|null|none", Pattern.CASE_INSENSITIVE);

  /** The style in which most of some cells are numbers; with a tie, the one with fewer groups. */
  public static Numerals of(List<String> cells) {
    long points = 0;
    long commas = 0;
    for (String cell : cells) {
      points += POINT.fit(cell);
      commas += COMMA.fit(cell);
    }
    return commas > points ? COMMA : POINT;
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
  }

  /** Whether a cell says that it has no finite value. */
  public static boolean isMissing(String cell) {
    return MISSING.matcher(cell).matches() || SPREADSHEET_ERROR.matcher(cell).matches();
  }

  private int fit(String cell) {
    return Double.isNaN(parse(cell)) ? -1000 : cell.indexOf(decimalMark) >= 0 ? 1 : 0;
  }

  /** A cell's value; NaN if it is not a finite number in this style. */
  public double parse(String cell) {
    // Nearly every cell is plain, and parsing those by hand is several times as fast.
    long digits = 0;
    int count = 0;
    int decimals = -1;
    boolean negative = cell.startsWith("-");
    for (int i = negative ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
        digits = 10 * digits + (c - '0');
        count++;
        decimals += decimals >= 0 ? 1 : 0;
      } else if (c == decimalMark && decimals < 0) {
        decimals = 0;
      } else {
        return parseUnusual(cell);
      }
    }
    return count == 0 ? Double.NaN : (negative ? -digits : digits) / POWERS[Math.max(0, decimals)];
  }

  private double parseUnusual(String cell) {
    if (cell.length() > MOST_CHARS) {
      return Double.NaN;
    }
    String text = cell.replace('\u2212', '-');
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches() && grouped.group(1).charAt(0) != decimalMark) {
      text = text.replace(grouped.group(1), "");
    }
    return text.indexOf(decimalMark == '.' ? ',' : '.') >= 0 ? Double.NaN : Text.number(text);
  }
}
