package dev.sharpwave.reliability;

import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.SignalOutlet;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * An LSL outlet that samples in real time whether or not it can send. Its last two channels number
 * its milliseconds, so that what arrives can be traced to when it was sampled.
 */
final class Amplifier implements AutoCloseable {
  private static final int CHUNK_MILLIS = 10;
  private static final int WRAP = 10_000;
  private static final Map<Integer, LoopedSignal> LOOPS =
      Map.of(1000, LoopedSignal.of(1000, 8, 60), 2000, LoopedSignal.of(2000, 8, 60));

  private final Lsl lsl;
  private final String name;
  private final long startNanos = System.nanoTime();
  private final double startSeconds;
  private SignalOutlet outlet;
  private int rateHz = 2000;
  private int channels = 4;
  private long millis;
  double clockStepSeconds;

  Amplifier(Lsl lsl, String name) {
    this.lsl = lsl;
    this.name = name;
    startSeconds = lsl.clockSeconds();
  }

  static double millisOf(float[] samples, int frame, int width) {
    int end = (frame + 1) * width;
    return (double) samples[end - 2] * WRAP + samples[end - 1];
  }

  void switchOn(int rateHz, int channels) throws IOException {
    this.rateHz = rateHz;
    this.channels = channels;
    switchOn();
  }

  void switchOn() throws IOException {
    List<String> labels = new ArrayList<>(LOOPS.get(rateHz).signal().labels().subList(0, channels));
    labels.addAll(List.of("TRIG1", "TRIG2"));
    outlet = lsl.signalOutlet(name, SignalSpec.of(rateHz, labels));
  }

  /** Sends for so long, beginning with any backlog. */
  void run(double seconds) throws InterruptedException {
    long until = elapsedMillis() + Math.round(seconds * 1000);
    int frames = CHUNK_MILLIS * rateHz / 1000;
    int width = channels + 2;
    float[] samples = new float[frames * width];
    double[] stamps = new double[frames];
    for (; millis < until; millis += CHUNK_MILLIS) {
      awaitMillis(millis + CHUNK_MILLIS);
      for (int f = 0; f < frames; f++) {
        LOOPS.get(rateHz).copy(millis * rateHz / 1000 + f, samples, f * width, channels);
        samples[f * width + channels] = (float) Math.floorDiv(millis, WRAP);
        samples[f * width + channels + 1] = (float) (millis % WRAP) + f * 1000f / rateHz;
        stamps[f] = startSeconds + clockStepSeconds + millis / 1e3 + (double) f / rateHz;
      }
      outlet.push(samples, stamps, frames, Duration.ZERO);
    }
  }

  /** Sends nothing for so long; what it sampled meanwhile is sent later, or lost. */
  void hold(double seconds, boolean lose) {
    awaitMillis(elapsedMillis() + Math.round(seconds * 1000));
    if (lose) {
      millis = elapsedMillis() / CHUNK_MILLIS * CHUNK_MILLIS;
    }
  }

  boolean isRead() throws InterruptedException {
    return outlet.awaitConsumer(Duration.ZERO);
  }

  private long elapsedMillis() {
    return (System.nanoTime() - startNanos) / 1_000_000;
  }

  private void awaitMillis(long due) {
    while (elapsedMillis() < due) {
      LockSupport.parkNanos(startNanos + due * 1_000_000 - System.nanoTime());
    }
  }

  @Override
  public void close() {
    outlet.close(Duration.ZERO);
  }
}
