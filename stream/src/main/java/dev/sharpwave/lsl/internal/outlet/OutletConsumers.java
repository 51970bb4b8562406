package dev.sharpwave.lsl.internal.outlet;

import dev.sharpwave.lsl.internal.net.Deadline;
import dev.sharpwave.lsl.internal.net.Resources;
import dev.sharpwave.lsl.internal.protocol.FrameLayout;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * An outlet's consumers, each with its own queue. The pushing thread writes straight to their
 * sockets; the server's thread sends whatever a socket could not take at once.
 */
final class OutletConsumers {
  /** The most that may be sent in one call. Every queue holds at least two of these. */
  static final int MAX_BATCH_BYTES = 1 << 18;

  private static final int MAX_CONSUMERS = 16;

  private final int queueBytes;
  // All below are guarded by this object's monitor.
  private final List<SelectionKey> keys = new ArrayList<>();
  private long lastSendNanos = System.nanoTime() - Sink.GRACE_NANOS;
  private boolean closing;

  /** Each queue holds about ten seconds of signal, between 1 and 8 MiB. */
  OutletConsumers(StreamHeader header) {
    double bytesPerSecond =
        header.sampleRateHz() * (FrameLayout.STAMP_BYTES + 4.0 * header.channelCount());
    queueBytes = (int) Math.max(1 << 20, Math.min(8 << 20, 10 * bytesPerSecond));
  }

  /** Takes over a connection. It is added before it is sent the response, so it misses no frame. */
  synchronized boolean add(SelectionKey key, byte[] response) {
    if (closing || keys.size() == MAX_CONSUMERS) {
      return false;
    }
    ByteQueue queue = new ByteQueue(queueBytes);
    queue.offer(response, response.length);
    key.attach(queue);
    keys.add(key);
    flush(key);
    return true;
  }

  synchronized void remove(SelectionKey key) {
    keys.remove(key);
    Resources.close(key.channel());
    // A registered socket is not really closed until its selector next runs.
    key.selector().wakeup();
    notifyAll();
  }

  synchronized void flush(SelectionKey key) {
    try {
      queue(key).writeTo((SocketChannel) key.channel());
      int interest = SelectionKey.OP_READ | (queue(key).isEmpty() ? 0 : SelectionKey.OP_WRITE);
      if (key.interestOps() != interest) {
        key.interestOps(interest).selector().wakeup();
      }
      notifyAll();
    } catch (IOException | CancelledKeyException e) {
      remove(key);
    }
  }

  synchronized boolean awaitAny(long timeoutNanos) throws InterruptedException {
    await(() -> closing || !keys.isEmpty(), new Deadline(System.nanoTime() + timeoutNanos));
    return !keys.isEmpty();
  }

  /** Waits until every queue has room for that many bytes, or until the given nanoTime. */
  synchronized void awaitRoom(int length, long endNanos) throws InterruptedException {
    while (!closing && !haveRoom(length) && endNanos - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, endNanos - System.nanoTime());
    }
  }

  private boolean haveRoom(int length) {
    for (int i = 0; i < keys.size(); i++) {
      if (queue(keys.get(i)).room() < length) {
        return false;
      }
    }
    return true;
  }

  /** Sends whole frames to each consumer that has room, and says if all had. */
  synchronized boolean send(byte[] frames, int length) {
    if (closing) {
      throw new IllegalStateException("the outlet is closed");
    }
    lastSendNanos = System.nanoTime();
    boolean allHadRoom = true;
    // Backwards, since a failed write removes its consumer.
    for (int i = keys.size() - 1; i >= 0; i--) {
      SelectionKey key = keys.get(i);
      boolean idle = queue(key).isEmpty();
      allHadRoom &= queue(key).offer(frames, length);
      if (idle) {
        flush(key);
      }
    }
    return allHadRoom;
  }

  /** Refuses more frames, sends what is queued, and waits for the consumers to hang up. */
  synchronized boolean drain(Deadline deadline) {
    closing = true;
    notifyAll();
    try {
      await(() -> haveRoom(queueBytes), deadline);
      long graceNanos = lastSendNanos + Sink.GRACE_NANOS - System.nanoTime();
      await(
          keys::isEmpty,
          new Deadline(System.nanoTime() + Math.min(graceNanos, deadline.remainingNanos())));
      List.copyOf(keys).forEach(this::endOutput);
      await(keys::isEmpty, deadline);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return haveRoom(queueBytes);
  }

  /** Forgets all consumers, once the server has stopped. */
  synchronized void clear() {
    closing = true;
    keys.clear();
    notifyAll();
  }

  private void endOutput(SelectionKey key) {
    try {
      if (queue(key).isEmpty()) {
        ((SocketChannel) key.channel()).shutdownOutput();
      }
    } catch (IOException e) {
      remove(key);
    }
  }

  private void await(BooleanSupplier done, Deadline deadline) throws InterruptedException {
    while (!done.getAsBoolean() && !deadline.passed()) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline.remainingNanos());
    }
  }

  private static ByteQueue queue(SelectionKey key) {
    return (ByteQueue) key.attachment();
  }
}
