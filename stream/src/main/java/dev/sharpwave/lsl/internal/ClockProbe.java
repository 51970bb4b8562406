package dev.sharpwave.lsl.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sharpwave.lsl.LslException;
import dev.sharpwave.lsl.LslException.Reason;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;

/**
 * Measures a source's clock offset in the background, as NTP does: of each wave of probes, the one
 * with the shortest round trip is the least skewed by queueing.
 */
public final class ClockProbe {
  /** A source that answers nothing for at least this long has gone. */
  public static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(4);

  private static final int PROBES_PER_WAVE = 8;
  private static final int REPLY_TIMEOUT_MILLIS = 125;
  private static final long WAVE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final DatagramSocket socket;
  private final DoubleSupplier clock;
  private final Thread thread;
  private final CountDownLatch firstWave = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private final DatagramPacket reply = new DatagramPacket(new byte[256], 256);
  private int probeId;
  private volatile double offsetSeconds = Double.NaN;
  private volatile boolean stoppedAnswering;

  private ClockProbe(DatagramSocket socket, DoubleSupplier clock, String streamName) {
    this.socket = socket;
    this.clock = clock;
    this.thread = Resources.daemon("clock", streamName, this::run);
  }

  /** Starts probing on a thread of its own. */
  public static ClockProbe start(StreamHeader header, DoubleSupplier clock) throws LslException {
    DatagramSocket socket = null;
    try {
      InetAddress source = Network.literal(header.address());
      socket = source.isLoopbackAddress() ? new DatagramSocket(0, source) : new DatagramSocket();
      socket.connect(new InetSocketAddress(source, header.servicePort()));
      socket.setSoTimeout(REPLY_TIMEOUT_MILLIS);
    } catch (IOException e) {
      Resources.close(socket);
      throw header.failure(Reason.LOST, "cannot be reached: " + Text.cause(e), e);
    }
    ClockProbe probe = new ClockProbe(socket, clock, header.name());
    probe.thread.start();
    return probe;
  }

  private void run() {
    // Waves are counted, not timed, so that a pause of this process is not blamed on the source.
    long missedWaves = 0;
    try {
      long start;
      do {
        start = System.nanoTime();
        missedWaves = wave() ? 0 : missedWaves + 1;
        // A source that never answered may only be behind a firewall that blocks UDP.
        stoppedAnswering =
            !Double.isNaN(offsetSeconds) && missedWaves * WAVE_INTERVAL_NANOS >= SILENCE_NANOS;
        firstWave.countDown();
      } while (!closed.await(
          start + WAVE_INTERVAL_NANOS - System.nanoTime(), TimeUnit.NANOSECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean wave() {
    double bestRoundTrip = Double.POSITIVE_INFINITY;
    double bestOffset = Double.NaN;
    for (int i = 0; i < PROBES_PER_WAVE; i++) {
      try {
        String id = Integer.toString(++probeId & Integer.MAX_VALUE);
        double sent = clock.getAsDouble();
        byte[] request = ("LSL:timedata\r\n" + id + " " + sent + "\r\n").getBytes(US_ASCII);
        socket.send(new DatagramPacket(request, request.length));
        socket.receive(reply);
        double received = clock.getAsDouble();
        // The echoed send time is used, so a late answer to an earlier probe is still a valid one.
        String[] fields =
            new String(reply.getData(), 0, reply.getLength(), US_ASCII).strip().split(" ", -1);
        if (fields.length == 4) {
          double outward = Double.parseDouble(fields[1]) - Double.parseDouble(fields[2]);
          double homeward = received - Double.parseDouble(fields[3]);
          if (Double.isFinite(outward + homeward) && homeward - outward < bestRoundTrip) {
            bestRoundTrip = homeward - outward;
            bestOffset = (outward + homeward) / 2;
          }
        }
      } catch (IOException | NumberFormatException e) {
        if (socket.isClosed()) {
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

  /** Waits for the first wave to end, and says if it gave an offset. */
  public boolean awaitOffset(long timeoutNanos) throws InterruptedException {
    return firstWave.await(timeoutNanos, TimeUnit.NANOSECONDS) && !Double.isNaN(offsetSeconds);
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
    closed.countDown();
    socket.close();
    Resources.join(thread);
  }
}
