package dev.sharpwave.text.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Text and numbers as files hold them, whatever the machine's locale. */
public final class Text {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][+-]?\\d{1,3})?");

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char REPLACEMENT = 0xFFFD;
  private static final int MOST_QUOTED_CHARS = 60;

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private Text() {}

  /** Reads UTF-8, or Windows-1252, which takes in Latin-1, if the bytes are not valid UTF-8. */
  public static String decode(byte[] bytes, int from, int length) {
    String text = new String(bytes, from, length, StandardCharsets.UTF_8);
    boolean valid =
        text.indexOf(REPLACEMENT) < 0
            || Arrays.equals(
                text.getBytes(StandardCharsets.UTF_8),
                Arrays.copyOfRange(bytes, from, from + length));
    return valid ? text : new String(bytes, from, length, WINDOWS_1252);
  }

  /** A file's text for a message: quoted, and cut short if it is long. */
  public static String quote(String text) {
    return "'"
        + (text.length() > MOST_QUOTED_CHARS ? text.substring(0, MOST_QUOTED_CHARS) + "..." : text)
        + "'";
  }

  /** Spells out control characters, with which a name could drive a terminal or forge a line. */
  public static String printable(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(found -> "\\\\x%02x".formatted((int) found.group().charAt(0)));
  }

  /** A finite number for a message, to a thousandth. */
  public static String rounded(double value) {
    return plain(BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_EVEN).doubleValue());
  }

  /** The value of a finite number with a decimal point or comma; NaN for any other text. */
  public static double number(String text) {
    if (text.length() > 400 || !NUMBER.matcher(text).matches()) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text.replace(',', '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** A finite number with no exponent and no trailing zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
