package dev.sharpwave.file.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A file that appears whole at {@link #commit}, or not at all. For one thread at a time. */
public abstract class AtomicFile implements Closeable {
  private final Path target;
  private final FileChannel channel;

  /** Writes to the channel of a temporary file, until that is put in the target's place. */
  protected AtomicFile(Path target, FileChannel channel) {
    this.target = target;
    this.channel = channel;
  }

  /** Writes beside the target, since only a rename within one file system is atomic. */
  public static AtomicFile create(Path target) throws IOException {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      String what = Files.isDirectory(target) ? "a folder" : "not an ordinary file";
      throw new IOException(target + " cannot be written: it is " + what);
    }
    // Files.createTempFile would leave the result readable by its owner alone.
    Path temporary = target.resolveSibling(".sharpwave-" + UUID.randomUUID() + ".part");
    FileChannel channel;
    try {
      channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw FileErrors.explain(target, e);
    }
    return new AtomicFile(target, channel) {
      @Override
      public void commit() throws IOException {
        try {
          channel.force(false);
          channel.close();
          Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
          throw FileErrors.explain(target, e);
        }
      }

      @Override
      public void close() throws IOException {
        try {
          super.close();
        } finally {
          Files.deleteIfExists(temporary);
        }
      }
    };
  }

  /** Writes what remains of the buffer at a position in the file. */
  public void write(ByteBuffer bytes, long position) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        position += channel.write(bytes, position);
      }
    } catch (IOException e) {
      throw FileErrors.explain(target, e);
    }
  }

  /** A stream that writes from the file's start on. Closing it does nothing. */
  public OutputStream appending() {
    return new OutputStream() {
      private long position;

      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        AtomicFile.this.write(ByteBuffer.wrap(bytes, from, length), position);
        position += length;
      }
    };
  }

  /** Puts what was written in the target's place. */
  public abstract void commit() throws IOException;

  /** Discards what was written, unless it was committed. */
  @Override
  public void close() throws IOException {
    channel.close();
  }
}
