package dev.sharpwave.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Assembles XDF files, right or wrong. */
final class XdfBytes {
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  XdfBytes() {
    file.writeBytes("XDF:".getBytes(StandardCharsets.US_ASCII));
  }

  XdfBytes header(int id, String name, String type, String format, double hz) {
    return header(
        id,
        "<info><name>%s</name><type>%s</type><channel_count>1</channel_count><nominal_srate>%s</nominal_srate><channel_format>%s</channel_format><desc><channels><channel><label>Cz</label><unit>millivolts</unit></channel></channels></desc></info>"
            .formatted(name, type, hz, format));
  }

  XdfBytes header(int id, String xml) {
    return chunk(2, content(id).put(xml.getBytes(StandardCharsets.UTF_8)));
  }

  /** Float samples that count up from {@code first}; a NaN stamp is left out. */
  XdfBytes samples(int id, int first, int count, IntToDoubleFunction stamps) {
    ByteBuffer content = content(id).put((byte) 4).putInt(count);
    for (int i = first; i < first + count; i++) {
      double stamp = stamps.applyAsDouble(i);
      (Double.isNaN(stamp) ? content.put((byte) 0) : content.put((byte) 8).putDouble(stamp))
          .putFloat(i / 1000f);
    }
    return chunk(3, content);
  }

  XdfBytes marker(int id, double stamp, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return chunk(
        3,
        content(id)
            .put(new byte[] {1, 1, 8})
            .putDouble(stamp)
            .put((byte) 1)
            .put((byte) bytes.length)
            .put(bytes));
  }

  XdfBytes offset(int id, double at, double offset) {
    return chunk(4, content(id).putDouble(at).putDouble(offset));
  }

  XdfBytes raw(byte[] bytes) {
    file.writeBytes(bytes);
    return this;
  }

  Path write(Path folder, int lessBytes) throws IOException {
    return Files.write(
        folder.resolve("a.xdf"), Arrays.copyOf(file.toByteArray(), file.size() - lessBytes));
  }

  private static ByteBuffer content(int id) {
    return ByteBuffer.allocate(1 << 17).order(ByteOrder.LITTLE_ENDIAN).putInt(id);
  }

  private XdfBytes chunk(int tag, ByteBuffer content) {
    raw(
        ByteBuffer.allocate(7)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 4)
            .putInt(content.position() + 2)
            .putShort((short) tag)
            .array());
    byte[] bytes = new byte[content.position()];
    content.get(0, bytes);
    return raw(bytes);
  }
}
