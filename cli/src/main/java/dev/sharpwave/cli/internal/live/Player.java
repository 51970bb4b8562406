package dev.sharpwave.cli.internal.live;

import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.SignalOutlet;
import dev.sharpwave.signal.SignalSpec;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Sends frames to an outlet when an amplifier would have them ready. For one thread. */
final class Player {
  private static final double CHUNK_SECONDS = 0.004;
  private static final int MAX_CHUNK_SAMPLES = 1 << 15;
  // A slow consumer sets the pace instead of missing frames.
  private static final Duration PUSH_TIMEOUT = Duration.ofDays(365);

  private final SignalOutlet outlet;
  private final double sampleRateHz;
  private final double speed;
  private final float[] samples;
  private final double[] timestamps;
  private final double startSeconds;
  private final long startNanos = System.nanoTime();
  private long position;

  /** Starts the clock. An infinite {@code speed} never waits for it. */
  Player(Lsl lsl, SignalOutlet outlet, SignalSpec signal, double speed) {
    this.outlet = outlet;
    this.speed = speed;
    sampleRateHz = signal.sampleRateHz();
    double most = (double) MAX_CHUNK_SAMPLES / signal.channelCount();
    int frames = (int) Math.max(1, Math.min(most, CHUNK_SECONDS * sampleRateHz * speed));
    samples = new float[frames * signal.channelCount()];
    timestamps = new double[frames];
    startSeconds = lsl.clockSeconds();
  }

  /** The array to fill before each {@link #send}. */
  float[] samples() {
    return samples;
  }

  int chunkFrames() {
    return timestamps.length;
  }

  /** The frames sent so far. */
  long position() {
    return position;
  }

  /** Waits until the frames are due and sends them; false if a consumer missed some. */
  boolean send(int frames) throws InterruptedException {
    // Stamped in signal time at any speed, so that consumers see the nominal rate.
    for (int f = 0; f < frames; f++) {
      timestamps[f] = startSeconds + position++ / sampleRateHz;
    }
    long dueNanos = (long) (1e9 * position / sampleRateHz / speed);
    long waitNanos;
    do {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      waitNanos = dueNanos - (System.nanoTime() - startNanos);
      LockSupport.parkNanos(waitNanos);
    } while (waitNanos > 0);
    return outlet.push(samples, timestamps, frames, PUSH_TIMEOUT);
  }
}
