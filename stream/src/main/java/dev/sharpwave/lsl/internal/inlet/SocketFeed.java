package dev.sharpwave.lsl.internal.inlet;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.MarkerInlet;
import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.protocol.FrameLayout;
import dev.sharpwave.lsl.internal.protocol.HeaderFields;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.text.internal.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a feed on the caller's thread. With no thread or queue in between, a frame is handed over
 * as soon as it arrives, and a slow caller holds the sender back through TCP.
 */
public final class SocketFeed implements Feed {
  /** Holds two of the widest numeric frames, and is the limit on a frame of strings. */
  static final int BUFFER_BYTES = 1 << 19;

  private static final int MAX_HEADER_BYTES = 16_384;

  private final StreamHeader header;
  private final ByteSource connection;
  private final double intervalSeconds;
  // Between calls, the unread bytes lie from position to limit.
  private final ByteBuffer in = ByteBuffer.allocateDirect(BUFFER_BYTES).limit(0);
  private double lastTimestamp;
  private @Nullable LslException failure;

  /** Reads the answer to a request, up to the first frame of the signal. */
  public SocketFeed(StreamHeader header, ByteSource connection, Deadline deadline)
      throws LslException, InterruptedException {
    this.header = header;
    this.connection = connection;
    intervalSeconds = header.sampleRateHz() > 0 ? 1 / header.sampleRateHz() : 0;
    try {
      readResponse(deadline);
      checkTestPattern(deadline);
    } catch (LslException | InterruptedException e) {
      connection.close();
      throw e;
    }
  }

  /** Connects, and asks for the stream's frames. */
  public static SocketFeed open(StreamHeader header, String sessionId, Deadline deadline)
      throws LslException, InterruptedException {
    if (header.version() < 1.095) {
      throw new LslException(
          Reason.UNSUITABLE, header.message("speaks protocol 1.00, which needs liblsl"));
    }
    String request =
        String.join(
            "\r\n",
            "LSL:streamfeed/110 " + header.uid(),
            "Native-Byte-Order: 1234",
            "Endian-Performance: 0",
            "Has-IEEE754-Floats: 1",
            // Without Value-Size: for strings, liblsl 1.10 wants its own compiler's sizeof.
            "Supports-Subnormals: 1",
            "Data-Protocol-Version: 110",
            "Max-Buffer-Length: " + header.queueFrames(),
            "Max-Chunk-Length: 0",
            "Session-Id: " + sessionId,
            "\r\n");
    return new SocketFeed(header, new TcpConnection(header, request, deadline), deadline);
  }

  private void readResponse(Deadline deadline) throws LslException, InterruptedException {
    StringBuilder text = new StringBuilder();
    while (text.indexOf("\r\n\r\n", text.length() - 4) < 0) {
      if (text.length() > MAX_HEADER_BYTES) {
        throw malformed("a response header of over " + MAX_HEADER_BYTES + " bytes");
      }
      if (!awaitByte(deadline)) {
        // A refusal, such as 404 after a restart, ends with the connection.
        throw error(
            Reason.LOST, "refused the connection: " + PeerText.quote(text.toString().strip()));
      }
      text.append((char) (in.get() & 0xFF));
    }
    List<String> lines = text.toString().lines().toList();
    if (!lines.get(0).matches("LSL/1[0-9][0-9] 200.*")) {
      throw malformed("the response " + PeerText.quote(lines.get(0)));
    }
    Map<String, String> fields = HeaderFields.parse(lines);
    if (!fields.getOrDefault("uid", header.uid()).equalsIgnoreCase(header.uid())) {
      throw error(Reason.LOST, "has been replaced by another stream");
    }
    if (!"110".equals(fields.get("data-protocol-version"))) {
      throw error(Reason.UNSUITABLE, "does not offer protocol 1.10; use liblsl");
    }
    String order = fields.getOrDefault("byte-order", "0");
    in.order(
        switch (order) {
          case "1234", "0" -> ByteOrder.LITTLE_ENDIAN;
          case "4321" -> ByteOrder.BIG_ENDIAN;
          default -> throw malformed("the byte order " + PeerText.quote(order));
        });
  }

  private void checkTestPattern(Deadline deadline) throws LslException, InterruptedException {
    ByteBuffer expected =
        FrameLayout.testPattern(header.format(), header.channelCount(), in.order());
    while (expected.hasRemaining()) {
      if (!awaitByte(deadline)) {
        throw error(Reason.LOST, "closed while connecting");
      }
      if (in.get() != expected.get()) {
        throw malformed("test frames that do not match its format and channel count");
      }
    }
  }

  private boolean awaitByte(Deadline deadline) throws LslException, InterruptedException {
    while (!in.hasRemaining()) {
      int count = connection.readBefore(in.compact(), deadline);
      in.flip();
      if (count < 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int pull(float[] samples, double[] timestamps, int maxFrames, long timeoutNanos)
      throws LslException {
    int frames = decode(samples, timestamps, maxFrames);
    if (frames == 0) {
      fill(timeoutNanos);
      frames = decode(samples, timestamps, maxFrames);
    }
    return frames;
  }

  private int decode(float[] samples, double[] timestamps, int maxFrames) {
    int channels = header.channelCount();
    int valueBytes = channels * header.format().valueBytes;
    int frames = 0;
    while (frames < maxFrames) {
      int valuesAt = valuesAt();
      if (valuesAt < 0 || valuesAt + valueBytes > in.limit()) {
        break;
      }
      FrameLayout.getValues(header.format(), in, valuesAt, samples, frames * channels, channels);
      timestamps[frames++] = finishFrame(valuesAt + valueBytes);
    }
    return frames;
  }

  @Override
  public MarkerInlet.@Nullable Marker pullMarker(long timeoutNanos) throws LslException {
    MarkerInlet.Marker marker = decodeMarker();
    if (marker == null) {
      fill(timeoutNanos);
      marker = decodeMarker();
    }
    return marker;
  }

  private MarkerInlet.@Nullable Marker decodeMarker() {
    int at = valuesAt();
    List<String> values = new ArrayList<>();
    while (values.size() < header.channelCount()) {
      if (at < 0 || at >= in.limit()) {
        return null;
      }
      int width = in.get(at++);
      if (width != 1 && width != 2 && width != 4 && width != 8) {
        failure = malformed("a string whose length is " + width + " bytes wide");
        return null;
      }
      if (at + width > in.limit()) {
        return null;
      }
      long length =
          switch (width) {
            case 1 -> Byte.toUnsignedLong(in.get(at));
            case 2 -> Short.toUnsignedLong(in.getShort(at));
            case 4 -> Integer.toUnsignedLong(in.getInt(at));
            default -> in.getLong(at);
          };
      at += width;
      // Leaves room for the next length, so that a full buffer always holds a frame or an error.
      if (length < 0 || length > BUFFER_BYTES - 9 - (at - in.position())) {
        failure = malformed("a marker of over " + BUFFER_BYTES + " bytes");
        return null;
      }
      if (at + length > in.limit()) {
        return null;
      }
      byte[] bytes = new byte[(int) length];
      in.get(at, bytes);
      at += bytes.length;
      values.add(Text.decode(bytes, 0, bytes.length));
    }
    return new MarkerInlet.Marker(String.join("\t", values), finishFrame(at));
  }

  /** Where the next frame's values start, or -1 if there is no next frame. */
  private int valuesAt() {
    if (!in.hasRemaining()) {
      return -1;
    }
    byte tag = in.get(in.position());
    if (tag != FrameLayout.TAG_DEDUCED && tag != FrameLayout.TAG_STAMPED) {
      failure = malformed("a frame with the unknown tag " + tag);
      return -1;
    }
    return in.position() + (tag == FrameLayout.TAG_STAMPED ? FrameLayout.STAMP_BYTES : 1);
  }

  private double finishFrame(int end) {
    boolean stamped = in.get(in.position()) == FrameLayout.TAG_STAMPED;
    lastTimestamp = stamped ? in.getDouble(in.position() + 1) : lastTimestamp + intervalSeconds;
    in.position(end);
    return lastTimestamp;
  }

  /** Called only when no whole frame is left, so good frames always come before a failure. */
  private void fill(long timeoutNanos) throws LslException {
    if (failure == null) {
      try {
        if (connection.read(in.compact(), timeoutNanos) < 0) {
          failure = error(Reason.LOST, "has ended: its source closed the connection");
        }
      } catch (LslException e) {
        failure = e;
      }
      in.flip();
    }
    if (failure != null) {
      connection.close();
      throw new LslException(failure.reason(), PeerText.cause(failure), failure.getCause());
    }
  }

  private LslException malformed(String what) {
    return error(Reason.PROTOCOL, "sent " + what);
  }

  private LslException error(Reason reason, String predicate) {
    return new LslException(reason, header.message(predicate));
  }

  @Override
  public void close() {
    connection.close();
  }
}
