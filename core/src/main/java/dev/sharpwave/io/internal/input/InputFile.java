package dev.sharpwave.io.internal.input;

import dev.sharpwave.file.internal.FileErrors;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that is read by position, and whose errors name it. */
public final class InputFile implements Closeable {
  private final Path path;
  private final FileChannel channel;

  private final long size;

  private InputFile(Path path, FileChannel channel) throws IOException {
    size = channel.size();
    this.path = path;
    this.channel = channel;
  }

  public static InputFile open(Path path) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new IOException(
          path + ": this is " + (Files.isDirectory(path) ? "a folder, " : "") + "not a file");
    }
    try {
      return new InputFile(path, FileChannel.open(path));
    } catch (IOException e) {
      throw FileErrors.explain(path, e);
    }
  }

  public Path path() {
    return path;
  }

  /**
   * The size when it was opened, so that a file that is still being written reads the same twice.
   */
  public long size() {
    return size;
  }

  public byte[] bytes(long position, int count) throws IOException {
    byte[] bytes = new byte[count];
    fill(ByteBuffer.wrap(bytes), position);
    return bytes;
  }

  /** Fills what remains of the buffer. */
  public void fill(ByteBuffer buffer, long position) throws IOException {
    while (buffer.hasRemaining()) {
      int count;
      try {
        count = channel.read(buffer, position);
      } catch (IOException e) {
        throw FileErrors.explain(path, e);
      }
      if (count < 0) {
        throw error("the file ends unexpectedly at byte " + position);
      }
      position += count;
    }
  }

  public IOException error(String cause) {
    return new IOException(path + ": " + cause);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
