package dev.sharpwave.io.internal.input;

import dev.sharpwave.text.internal.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads a file forward from any position, through a buffer of its own. Little-endian. */
public final class FileCursor {
  private static final int USUAL_BYTES = 1 << 16;

  private final InputFile file;
  private final long size;
  private final ByteBuffer buffer;
  private long bufferStart;

  public FileCursor(InputFile file, long position) throws IOException {
    this(file, position, USUAL_BYTES);
  }

  public FileCursor(InputFile file, long position, int bufferBytes) throws IOException {
    this.file = file;
    size = file.size();
    buffer = ByteBuffer.allocate(bufferBytes).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    bufferStart = position;
  }

  public long position() {
    return bufferStart + buffer.position();
  }

  public long remaining() {
    return size - position();
  }

  public void seek(long position) {
    if (position >= bufferStart && position <= bufferStart + buffer.limit()) {
      buffer.position((int) (position - bufferStart));
    } else {
      bufferStart = position;
      buffer.limit(0);
    }
  }

  /** The next byte, from 0 to 255, or -1 at the end. */
  public int next() throws IOException {
    return buffer.hasRemaining() || remaining() > 0 ? need(1).get() & 0xFF : -1;
  }

  /** The buffer, with at least so many bytes left in it. Reading from it moves the cursor. */
  public ByteBuffer need(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      if (remaining() < bytes) {
        throw file.error("the file ends unexpectedly at byte " + size);
      }
      bufferStart = position();
      buffer.clear().limit((int) Math.min(buffer.capacity(), size - bufferStart));
      file.fill(buffer, bufferStart);
      buffer.flip();
    }
    return buffer;
  }

  /** Text of a length that the caller has checked. */
  public String text(int bytes) throws IOException {
    byte[] text = new byte[bytes];
    for (int done = 0; done < bytes; ) {
      int count = Math.min(bytes - done, need(1).remaining());
      buffer.get(text, done, count);
      done += count;
    }
    return Text.decode(text, 0, bytes);
  }
}
