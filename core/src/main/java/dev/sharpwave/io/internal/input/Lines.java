package dev.sharpwave.io.internal.input;

import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a text file, in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with
 * any line ending. A line that is not valid UTF-8 is read as Windows-1252.
 */
public final class Lines {
  private static final int DOS_END = 0x1A;

  private final InputFile file;
  private final FileCursor cursor;
  private final int unitBytes;
  private final boolean bigEndian;
  private byte[] line = new byte[256];
  private long number;

  public Lines(InputFile file) throws IOException {
    this.file = file;
    byte[] start = Arrays.copyOf(file.bytes(0, (int) Math.min(4, file.size())), 4);
    int first = ByteBuffer.wrap(start).getInt();
    boolean wideMark = first == 0xFFFE0000 || first == 0x0000FEFF;
    boolean mark = first >>> 16 == 0xFFFE || first >>> 16 == 0xFEFF;
    // Without a mark, UTF-16 shows by the zero halves of its first two characters.
    boolean unmarked =
        file.size() >= 4 && first != 0 && ((first & 0x00FF00FF) == 0 || (first & 0xFF00FF00) == 0);
    unitBytes = wideMark ? 4 : mark || unmarked ? 2 : 1;
    bigEndian = start[0] == 0 || start[0] == (byte) 0xFE;
    cursor = new FileCursor(file, wideMark || mark ? unitBytes : first >>> 8 == 0xEFBBBF ? 3 : 0);
  }

  /** Whether the file is UTF-16 or UTF-32. */
  public boolean isWide() {
    return unitBytes > 1;
  }

  /** The number of the line last read, from 1. */
  public long number() {
    return number;
  }

  /** How many bytes have been read. */
  public long position() {
    return cursor.position();
  }

  /** The next line without its ending, or null at the end of the file. */
  public @Nullable String next() throws IOException {
    return next(false);
  }

  /** The same, optionally with its ending as written. */
  public @Nullable String next(boolean keepEnding) throws IOException {
    if (cursor.remaining() < unitBytes) {
      return null;
    }
    number++;
    int length = 0;
    String ending = "";
    while (ending.isEmpty() && cursor.remaining() >= unitBytes) {
      if (length + unitBytes > line.length) {
        if (length >= Limits.LINE_BYTES) {
          throw file.error(
              "line " + number + " is longer than the limit of " + Limits.LINE_BYTES + " bytes");
        }
        line = Arrays.copyOf(line, 2 * line.length);
      }
      int unit = unit(length);
      if (unit == '\n') {
        ending = "\n";
      } else if (unit == '\r') {
        ending = takeLineFeed(length) ? "\r\n" : "\r";
      } else if (unit != DOS_END || cursor.remaining() > 0) {
        length += unitBytes;
      }
    }
    return keepEnding ? decode(length) + ending : decode(length);
  }

  /** Copies the next code unit into the line, and returns its value. */
  private int unit(int at) throws IOException {
    ByteBuffer bytes = cursor.need(unitBytes);
    int value = 0;
    for (int i = 0; i < unitBytes; i++) {
      line[at + i] = bytes.get();
      value |= (line[at + i] & 0xFF) << (8 * (bigEndian ? unitBytes - 1 - i : i));
    }
    return value;
  }

  private boolean takeLineFeed(int scratchAt) throws IOException {
    long before = cursor.position();
    if (cursor.remaining() >= unitBytes && unit(scratchAt) == '\n') {
      return true;
    }
    cursor.seek(before);
    return false;
  }

  private String decode(int length) {
    return unitBytes == 1
        ? Text.decode(line, 0, length)
        : new String(
            line, 0, length, Charset.forName("UTF-" + 8 * unitBytes + (bigEndian ? "BE" : "LE")));
  }
}
