package dev.sharpwave.model.internal;

import dev.sharpwave.file.internal.AtomicFile;
import dev.sharpwave.file.internal.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The frame of a {@code .swm} file: magic, version, length, checksum. See
 * docs/files-and-training/model-format.md.
 */
public final class ModelFile {
  // The high bit and the line ends show up a transfer that treated the file as text.
  private static final byte[] MAGIC = {(byte) 0x89, 'S', 'W', 'M', '\r', '\n', 0x1a, '\n'};
  private static final int VERSION = 1;
  private static final int HEADER_BYTES = 20;
  private static final int MAX_BODY_BYTES = 64 << 20;

  private ModelFile() {}

  /** Reads a file; any failure names it and the cause. */
  public static ModelContents read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return parse(in);
    } catch (IOException e) {
      throw failure("load", file.toString(), e);
    }
  }

  /** Reads a stream to its end, and leaves it open. */
  public static ModelContents read(InputStream in, String name) throws IOException {
    try {
      return parse(in);
    } catch (IOException e) {
      throw failure("load", name, e);
    }
  }

  private static ModelContents parse(InputStream in) throws IOException {
    byte[] start = in.readNBytes(HEADER_BYTES);
    int compared = Math.min(start.length, MAGIC.length);
    if (!Arrays.equals(start, 0, compared, MAGIC, 0, compared)) {
      throw new IOException("it is not a Sharpwave model file");
    }
    if (start.length < HEADER_BYTES) {
      throw new IOException(start.length == 0 ? "it is empty" : "it is cut short in its header");
    }
    ByteBuffer header = ByteBuffer.wrap(start).position(MAGIC.length);
    long version = Integer.toUnsignedLong(header.getInt());
    if (version != VERSION) {
      throw new IOException(
          "it has format version %s and this release reads version %s: %s"
              .formatted(version, VERSION, version == 0 ? "it is damaged" : "upgrade Sharpwave"));
    }
    long length = Integer.toUnsignedLong(header.getInt());
    checkLength(length);
    // This grows with the bytes that arrive, so a false length reserves no memory.
    byte[] body = in.readNBytes((int) length);
    if (body.length < length) {
      throw new IOException(
          "it is cut short: its body has " + body.length + " of " + length + " bytes");
    }
    if (checksum(body) != header.getInt()) {
      throw new IOException("it is damaged: the checksum does not match");
    }
    if (in.read() >= 0) {
      throw new IOException("it is damaged: there are bytes after its end");
    }
    return BodyReader.read(body);
  }

  /** Writes beside the file and then renames, so that no reader ever sees a part. */
  public static void write(ModelContents contents, Path file) throws IOException {
    byte[] bytes;
    try {
      bytes = toBytes(contents);
    } catch (IOException e) {
      throw failure("save", file.toString(), e);
    }
    try (AtomicFile draft = AtomicFile.create(file)) {
      draft.write(ByteBuffer.wrap(bytes), 0);
      draft.commit();
    } catch (IOException e) {
      throw new IOException("cannot save model " + e.getMessage(), e);
    }
  }

  static byte[] toBytes(ModelContents contents) throws IOException {
    byte[] body = BodyWriter.write(contents);
    checkLength(body.length);
    // Reading it back applies every limit, so a saved model can always be loaded.
    BodyReader.read(body);
    return frame(body);
  }

  static byte[] frame(byte[] body) {
    ByteBuffer file = ByteBuffer.allocate(HEADER_BYTES + body.length);
    return file.put(MAGIC)
        .putInt(VERSION)
        .putInt(body.length)
        .putInt(checksum(body))
        .put(body)
        .array();
  }

  private static void checkLength(long bytes) throws IOException {
    if (bytes > MAX_BODY_BYTES) {
      throw new IOException("its body length is " + bytes + "; the limit is " + MAX_BODY_BYTES);
    }
  }

  private static int checksum(byte[] body) {
    var crc = new CRC32();
    crc.update(body);
    return (int) crc.getValue();
  }

  private static IOException failure(String verb, String name, IOException cause) {
    return new IOException(
        "cannot " + verb + " model " + name + ": " + FileErrors.reason(cause), cause);
  }
}
