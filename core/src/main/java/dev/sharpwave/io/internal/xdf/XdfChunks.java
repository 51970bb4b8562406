package dev.sharpwave.io.internal.xdf;

import dev.sharpwave.io.internal.input.FileCursor;
import dev.sharpwave.io.internal.input.InputFile;
import dev.sharpwave.io.internal.input.Limits;
import dev.sharpwave.io.internal.reader.ReadContext;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Walks the chunks of an XDF file, past the damage that a crash leaves. */
final class XdfChunks {
  static final int STREAM_HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;
  static final int STREAM_FOOTER = 6;

  private static final int MAGIC_BYTES = 4;

  // Writers put these 16 bytes in every few seconds, so that a reader can resume after damage.
  private static final long BOUNDARY_HIGH = 0x43A546DCCBF5410FL;
  private static final long BOUNDARY_LOW = 0xB30ED5467383CBE4L;

  private final InputFile file;
  private final ReadContext context;
  private final FileCursor cursor;
  private long start;
  private long end = MAGIC_BYTES;
  private boolean cut;
  private int tag;
  private long streamId;

  XdfChunks(InputFile file, ReadContext context) throws IOException {
    this.file = file;
    this.context = context;
    cursor = new FileCursor(file, 0, 1 << 18);
  }

  /** Moves to the content of the next chunk that belongs to a stream, if there is one. */
  boolean next() throws IOException {
    for (cursor.seek(end); cursor.remaining() > 0; cursor.seek(end)) {
      start = end;
      end = start + cursor.remaining();
      long length = count();
      if (length > Limits.CHUNK_BYTES) {
        throw error(
            "has a length of " + length + " bytes, over the limit of " + Limits.CHUNK_BYTES);
      }
      if (length < Short.BYTES || cursor.remaining() < Short.BYTES) {
        skipDamage();
        continue;
      }
      cut = length > cursor.remaining();
      if (cut) {
        context.warn("the file ends inside a chunk, as after a crash; the whole samples are read");
      } else {
        end = cursor.position() + length;
      }
      tag = cursor.need(Short.BYTES).getShort();
      if (tag >= STREAM_HEADER && tag <= STREAM_FOOTER && tag != 5 && left() >= Integer.BYTES) {
        streamId = Integer.toUnsignedLong(cursor.need(Integer.BYTES).getInt());
        return true;
      }
    }
    return false;
  }

  private void skipDamage() throws IOException {
    long high = 0;
    long low = 0;
    while (cursor.remaining() > 0 && !(high == BOUNDARY_HIGH && low == BOUNDARY_LOW)) {
      high = high << 8 | low >>> 56;
      low = low << 8 | cursor.next();
    }
    end = cursor.position();
    context.warn(
        cursor.remaining() > 0
            ? "damaged stretches of the file are left out"
            : "the end of the file is damaged, as after a crash, and is left out");
  }

  /** Reads a number of variable length; negative if the chunk holds none here. */
  long count() throws IOException {
    int bytes = left() > 0 ? cursor.next() : -1;
    if ((bytes != 1 && bytes != 4 && bytes != 8) || left() < bytes) {
      return -1;
    }
    ByteBuffer in = cursor.need(bytes);
    long value =
        bytes == 1
            ? in.get() & 0xFF
            : bytes == 4 ? Integer.toUnsignedLong(in.getInt()) : in.getLong();
    return value < 0 ? Long.MAX_VALUE : value;
  }

  int tag() {
    return tag;
  }

  long streamId() {
    return streamId;
  }

  FileCursor cursor() {
    return cursor;
  }

  /** The bytes that are left of the chunk. */
  long left() {
    return end - cursor.position();
  }

  /** Whether the file ends before the chunk does. */
  boolean isCut() {
    return cut;
  }

  IOException error(String predicate) {
    return file.error("the XDF chunk at byte " + start + " " + predicate);
  }
}
