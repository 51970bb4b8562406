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
public final class AtomicFile implements Closeable {
  private final Path target;
  private final Path draft;
  private final FileChannel channel;

  private AtomicFile(Path target, Path draft, FileChannel channel) {
    this.target = target;
    this.draft = draft;
    this.channel = channel;
  }

  /** Starts a draft beside the target, since only a rename within one file system is atomic. */
  public static AtomicFile create(Path target) throws IOException {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException(
          target
              + (Files.isDirectory(target)
                  ? ": it is a folder"
                  : ": this exists and is not an ordinary file"));
    }
    // Files.createTempFile would leave the result readable by its owner alone.
    Path draft = target.resolveSibling(".sharpwave-" + UUID.randomUUID() + ".part");
    try {
      return new AtomicFile(
          target,
          draft,
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
    } catch (IOException e) {
      throw FileErrors.explain(target, e);
    }
  }

  /** Writes what remains of the buffer at a position in the draft. */
  public void write(ByteBuffer bytes, long position) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        position += channel.write(bytes, position);
      }
    } catch (IOException e) {
      throw FileErrors.explain(target, e);
    }
  }

  /** A stream that writes from the draft's start on. Closing it does nothing. */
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

  /** Puts the draft in the target's place. */
  public void commit() throws IOException {
    try {
      channel.force(false);
      channel.close();
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw FileErrors.explain(target, e);
    }
  }

  /** Discards the draft unless it was committed. */
  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
