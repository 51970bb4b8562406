package dev.sharpwave.lsl.internal.outlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.net.Network;
import dev.sharpwave.lsl.internal.protocol.FrameLayout;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import dev.sharpwave.text.internal.XmlNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Encodes frames for a built-in outlet. Every frame carries its own timestamp. */
public final class SocketSink implements Sink {
  private final int channelCount;
  private final OutletServer server;
  private final ByteBuffer batch =
      ByteBuffer.allocate(OutletConsumers.MAX_BATCH_BYTES).order(ByteOrder.LITTLE_ENDIAN);

  /** Starts serving the stream. Every timestamp is on {@code clock}. */
  public SocketSink(
      StreamHeader header, List<XmlNode> description, Network network, DoubleSupplier clock)
      throws IOException {
    channelCount = header.channelCount();
    server = new OutletServer(header, description, network, clock);
  }

  @Override
  public boolean awaitConsumer(long timeoutNanos) throws InterruptedException {
    return server.consumers.awaitAny(timeoutNanos);
  }

  @Override
  public boolean push(float[] samples, double[] timestamps, int frames, long timeoutNanos)
      throws InterruptedException {
    long endNanos = System.nanoTime() + timeoutNanos;
    int frameBytes = FrameLayout.STAMP_BYTES + Float.BYTES * channelCount;
    boolean allHadRoom = true;
    int frame = 0;
    do {
      batch.clear();
      for (; frame < frames && batch.remaining() >= frameBytes; frame++) {
        FrameLayout.putStamp(batch, timestamps[frame]);
        for (int channel = 0; channel < channelCount; channel++) {
          batch.putFloat(samples[frame * channelCount + channel]);
        }
      }
      server.consumers.awaitRoom(batch.position(), endNanos);
      allHadRoom &= server.consumers.send(batch.array(), batch.position());
    } while (frame < frames);
    return allHadRoom;
  }

  @Override
  public boolean pushMarker(String text, double timestampSeconds) {
    byte[] bytes = text.getBytes(UTF_8);
    ByteBuffer frame = ByteBuffer.allocate(FrameLayout.STAMP_BYTES + 5 + bytes.length);
    FrameLayout.putStamp(frame.order(ByteOrder.LITTLE_ENDIAN), timestampSeconds);
    FrameLayout.putString(frame, bytes);
    return server.consumers.send(frame.array(), frame.position());
  }

  @Override
  public boolean close(Deadline deadline) {
    server.stopAdvertising();
    boolean drained = server.consumers.drain(deadline);
    server.stop();
    return drained;
  }
}
