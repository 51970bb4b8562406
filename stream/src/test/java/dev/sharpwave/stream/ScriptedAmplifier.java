package dev.sharpwave.stream;

import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A source whose connections, and all that comes through them, a test supplies. */
final class ScriptedAmplifier implements Source {
  private final BlockingQueue<Cable> cables = new LinkedBlockingQueue<>();

  static final class Cable implements Connection {
    private static final double PULLED = Double.NEGATIVE_INFINITY;
    private static final double ENDED = Double.POSITIVE_INFINITY;

    private final SignalSpec signal;
    private final BlockingQueue<Double> stamps = new LinkedBlockingQueue<>();
    volatile double clockOffsetSeconds;

    Cable(SignalSpec signal) {
      this.signal = signal;
    }

    Cable send(int frames, double firstStamp) {
      for (int f = 0; f < frames; f++) {
        stamps.add(firstStamp + f / signal.sampleRateHz());
      }
      return this;
    }

    void pull() {
      stamps.add(PULLED);
    }

    void end() {
      stamps.add(ENDED);
    }

    @Override
    public SignalSpec signal() {
      return signal;
    }

    @Override
    public double clockOffsetSeconds() {
      return clockOffsetSeconds;
    }

    @Override
    public int read(float[] samples, double[] timestamps, Duration timeout)
        throws IOException, InterruptedException {
      Double stamp = stamps.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
      if (stamp == null) {
        return 0;
      } else if (stamp == PULLED) {
        throw new IOException("cable pulled");
      } else if (stamp == ENDED) {
        return END;
      }
      timestamps[0] = stamp;
      int frames = 1;
      while (frames < timestamps.length && stamps.peek() != null && !stamps.peek().isInfinite()) {
        timestamps[frames++] = stamps.take();
      }
      return frames;
    }
  }

  Cable plugIn(SignalSpec signal) {
    var cable = new Cable(signal);
    cables.add(cable);
    return cable;
  }

  @Override
  public Connection connect() throws IOException {
    Cable cable = cables.poll();
    if (cable == null) {
      throw new IOException("switched off");
    }
    return cable;
  }
}
