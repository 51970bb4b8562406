package dev.sharpwave.io.internal;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Text and numbers as files hold them, whatever the machine's locale. */
public final class Text {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][+-]?\\d{1,3})?");

  private Text() {}

  /** Reads UTF-8, or Latin-1 if the bytes are not valid UTF-8. */
  static String decode(byte[] bytes, int from, int length) {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, from, length))
          .toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, from, length, StandardCharsets.ISO_8859_1);
    }
  }

  /** The value of a finite number with a decimal point or comma; NaN for any other text. */
  public static double number(String text) {
    if (!NUMBER.matcher(text).matches()) {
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
