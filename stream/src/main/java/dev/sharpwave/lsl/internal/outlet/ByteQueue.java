package dev.sharpwave.lsl.internal.outlet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** A fixed ring of bytes on their way to a socket. Not thread-safe. */
final class ByteQueue {
  // The JDK copies a heap buffer whole before each write, however little the socket then takes.
  private static final int MAX_WRITE_BYTES = 1 << 16;

  private final byte[] bytes;
  private final ByteBuffer view;
  private int head;
  private int size;

  ByteQueue(int capacity) {
    bytes = new byte[capacity];
    view = ByteBuffer.wrap(bytes);
  }

  boolean isEmpty() {
    return size == 0;
  }

  int room() {
    return bytes.length - size;
  }

  /** Appends all of the bytes, or none if they do not fit. */
  boolean offer(byte[] source, int length) {
    if (length > room()) {
      return false;
    }
    int tail = (head + size) % bytes.length;
    int first = Math.min(length, bytes.length - tail);
    System.arraycopy(source, 0, bytes, tail, first);
    System.arraycopy(source, first, bytes, 0, length - first);
    size += length;
    return true;
  }

  /** Writes as much as a non-blocking channel takes. */
  void writeTo(SocketChannel channel) throws IOException {
    while (size > 0) {
      int length = Math.min(Math.min(size, bytes.length - head), MAX_WRITE_BYTES);
      int written = channel.write(view.limit(head + length).position(head));
      head = (head + written) % bytes.length;
      size -= written;
      if (written < length) {
        return;
      }
    }
    head = 0;
  }
}
