package dev.sharpwave.lsl.internal.inlet;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import dev.sharpwave.lsl.internal.net.Network;
import dev.sharpwave.lsl.internal.net.Resources;
import dev.sharpwave.lsl.internal.protocol.PeerText;
import dev.sharpwave.lsl.internal.protocol.StreamHeader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;

/**
 * Measures a source's clock offset in the background, as NTP does: of each round of probes, the one
 * with the shortest round trip is the least skewed by queueing.
 */
public final class ClockProbe {
  /** A source that answers nothing for at least this long has gone. */
  public static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(4);

  private static final int PROBES_PER_ROUND = 8;
  private static final int REPLY_TIMEOUT_MILLIS = 125;
  private static final long ROUND_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final DatagramChannel channel;
  private final Selector selector;
  private final DoubleSupplier clock;
  private final Thread thread;
  private final CountDownLatch firstRound = new CountDownLatch(1);
  private final ByteBuffer packet = ByteBuffer.allocateDirect(256);
  private int probeId;
  private volatile double offsetSeconds = Double.NaN;
  private volatile boolean stoppedAnswering;

  /** Starts probing on a thread of its own. */
  public ClockProbe(StreamHeader header, DoubleSupplier clock) throws LslException {
    this.clock = clock;
    try {
      InetAddress source = Network.literal(header.address());
      channel = DatagramChannel.open();
      selector = Selector.open();
      channel.bind(source.isLoopbackAddress() ? new InetSocketAddress(source, 0) : null);
      channel.connect(new InetSocketAddress(source, header.servicePort()));
      channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    } catch (IOException e) {
      closeSockets();
      throw new LslException(
          Reason.LOST, header.message("cannot be reached: " + PeerText.cause(e)), e);
    }
    thread = Resources.daemon("clock", header.name(), this::run);
    thread.start();
  }

  private void run() {
    // Rounds are counted, not timed, so that a pause of this process is not blamed on the source.
    long missedRounds = 0;
    while (isRunning()) {
      long nextRoundNanos = System.nanoTime() + ROUND_INTERVAL_NANOS;
      missedRounds = probeRound() ? 0 : missedRounds + 1;
      // A source that never answered may only be behind a firewall that blocks UDP.
      stoppedAnswering =
          !Double.isNaN(offsetSeconds) && missedRounds * ROUND_INTERVAL_NANOS >= SILENCE_NANOS;
      firstRound.countDown();
      while (isRunning() && nextRoundNanos - System.nanoTime() > 0) {
        LockSupport.parkNanos(this, nextRoundNanos - System.nanoTime());
      }
    }
  }

  private boolean isRunning() {
    return channel.isOpen() && !Thread.currentThread().isInterrupted();
  }

  private boolean probeRound() {
    double bestRoundTrip = Double.POSITIVE_INFINITY;
    double bestOffset = Double.NaN;
    for (int i = 0; i < PROBES_PER_ROUND; i++) {
      try {
        ClockProbeText.putRequest(
            packet.clear(), ++probeId & Integer.MAX_VALUE, clock.getAsDouble());
        channel.write(packet.flip());
        selector.select(key -> {}, REPLY_TIMEOUT_MILLIS);
        channel.read(packet.clear());
        double received = clock.getAsDouble();
        // The echoed send time is used, so a late answer to an earlier probe is still a valid one.
        double id = ClockProbeText.nextNumber(packet.flip());
        double sent = ClockProbeText.nextNumber(packet);
        double outward = sent - ClockProbeText.nextNumber(packet);
        double back = received - ClockProbeText.nextNumber(packet);
        if (Double.isFinite(id + outward + back) && back - outward < bestRoundTrip) {
          bestRoundTrip = back - outward;
          bestOffset = (outward + back) / 2;
        }
      } catch (IOException | ClosedSelectorException e) {
        if (!isRunning()) {
          break;
        }
      }
    }
    if (Double.isNaN(bestOffset)) {
      return false;
    }
    offsetSeconds = bestOffset;
    return true;
  }

  /** Waits for the first round of probes to end. */
  public void awaitOffset(long timeoutNanos) throws InterruptedException {
    firstRound.await(timeoutNanos, TimeUnit.NANOSECONDS);
  }

  /** What to add to the source's timestamps, or NaN if it has never answered. */
  public double offsetSeconds() {
    return offsetSeconds;
  }

  /** Whether a source that used to answer has not done so for {@link #SILENCE_NANOS}. */
  public boolean stoppedAnswering() {
    return stoppedAnswering;
  }

  /** Stops the thread. May be repeated. */
  public void close() {
    closeSockets();
    LockSupport.unpark(thread);
    Resources.join(thread);
  }

  private void closeSockets() {
    Resources.close(channel, selector);
  }
}
