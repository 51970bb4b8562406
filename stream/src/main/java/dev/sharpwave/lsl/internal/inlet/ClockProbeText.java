package dev.sharpwave.lsl.internal.inlet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;

/** Writes clock probes and reads their answers without making strings, so without garbage. */
final class ClockProbeText {
  private static final byte[] REQUEST = "LSL:timedata\r\n".getBytes(US_ASCII);
  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final long FULL_MANTISSA = Long.MAX_VALUE / 10 - 1;
  private static final int MAX_EXPONENT = 9999;

  private ClockProbeText() {}

  /** Appends a probe that was sent at this time, to the nanosecond. */
  static void putRequest(ByteBuffer out, int id, double sentSeconds) {
    putDigits(out.put(REQUEST), id, 1);
    out.put((byte) ' ');
    if (sentSeconds < 0) {
      out.put((byte) '-');
    }
    long nanos = Math.round(Math.abs(sentSeconds) * NANOS_PER_SECOND);
    putDigits(out, nanos / NANOS_PER_SECOND, 1);
    putDigits(out.put((byte) '.'), nanos % NANOS_PER_SECOND, 9);
    out.put((byte) '\r').put((byte) '\n');
  }

  private static void putDigits(ByteBuffer out, long value, int fewest) {
    if (value >= 10 || fewest > 1) {
      putDigits(out, value / 10, fewest - 1);
    }
    out.put((byte) ('0' + value % 10));
  }

  /** Reads the next word as a decimal number; NaN if there is none, or it is something else. */
  static double nextNumber(ByteBuffer in) {
    while (in.hasRemaining() && peek(in) <= ' ') {
      in.get();
    }
    int sign = sign(in);
    long mantissa = 0;
    int exponent = 0;
    boolean anyDigit = false;
    boolean fraction = false;
    for (int c = peek(in); isDigit(c) || (c == '.' && !fraction); c = peek(in)) {
      in.get();
      if (c == '.') {
        fraction = true;
      } else if (mantissa < FULL_MANTISSA) {
        anyDigit = true;
        mantissa = 10 * mantissa + (c - '0');
        exponent -= fraction ? 1 : 0;
      } else if (!fraction) {
        exponent++;
      }
    }
    if (peek(in) == 'e' || peek(in) == 'E') {
      in.get();
      int exponentSign = sign(in);
      anyDigit &= isDigit(peek(in));
      int written = 0;
      while (isDigit(peek(in))) {
        written = Math.min(MAX_EXPONENT, 10 * written + (in.get() - '0'));
      }
      exponent += exponentSign * written;
    }
    if (!anyDigit || peek(in) > ' ') {
      return Double.NaN;
    }
    double scale = Math.pow(10, Math.abs(exponent));
    return sign * (exponent < 0 ? mantissa / scale : mantissa * scale);
  }

  private static int sign(ByteBuffer in) {
    return (peek(in) == '-' || peek(in) == '+') && in.get() == '-' ? -1 : 1;
  }

  private static int peek(ByteBuffer in) {
    return in.hasRemaining() ? in.get(in.position()) & 0xFF : ' ';
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
