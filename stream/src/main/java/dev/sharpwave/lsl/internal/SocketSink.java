package dev.sharpwave.lsl.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Encodes frames for a built-in outlet. Every frame carries its own timestamp. */
final class SocketSink implements Transport.Sink {
  private final int channelCount;
  private final OutletServer server;
  private final Subscribers subscribers;
  private final ByteBuffer batch =
      ByteBuffer.allocate(Subscribers.MAX_BATCH_BYTES).order(ByteOrder.LITTLE_ENDIAN);

  SocketSink(StreamHeader header, OutletServer server) {
    this.channelCount = header.channelCount();
    this.server = server;
    this.subscribers = server.subscribers();
  }

  @Override
  public boolean awaitConsumer(long timeoutNanos) throws InterruptedException {
    return subscribers.awaitAny(timeoutNanos);
  }

  @Override
  public boolean push(float[] samples, double[] timestamps, int frames, long timeoutNanos)
      throws InterruptedException {
    long endNanos = System.nanoTime() + timeoutNanos;
    int frameBytes = Frames.STAMP_BYTES + Float.BYTES * channelCount;
    boolean everyone = true;
    int frame = 0;
    do {
      batch.clear();
      for (; frame < frames && batch.remaining() >= frameBytes; frame++) {
        batch.put(Frames.TAG_STAMPED).putDouble(Frames.literal(timestamps[frame]));
        for (int channel = 0; channel < channelCount; channel++) {
          batch.putFloat(samples[frame * channelCount + channel]);
        }
      }
      subscribers.awaitRoom(batch.position(), endNanos);
      everyone &= subscribers.send(batch.array(), batch.position());
    } while (frame < frames);
    return everyone;
  }

  @Override
  public boolean pushMarker(String text, double timestampSeconds) {
    byte[] bytes = text.getBytes(UTF_8);
    ByteBuffer frame =
        ByteBuffer.allocate(Frames.STAMP_BYTES + 5 + bytes.length).order(ByteOrder.LITTLE_ENDIAN);
    Frames.putString(
        frame.put(Frames.TAG_STAMPED).putDouble(Frames.literal(timestampSeconds)), bytes);
    return subscribers.send(frame.array(), frame.position());
  }

  @Override
  public boolean close(Deadline deadline) {
    server.stopAdvertising();
    boolean drained = subscribers.drain(deadline);
    server.stop();
    return drained;
  }
}
