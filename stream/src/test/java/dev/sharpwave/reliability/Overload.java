package dev.sharpwave.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.Metrics;
import dev.sharpwave.stream.Pipeline;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Offers twice what the machine can search, and then half. */
final class Overload implements Listener {
  private static final double RATE_HZ = 2000;
  private static final int CHUNK_FRAMES = 20;

  private final LoopedSignal loop = LoopedSignal.of(RATE_HZ, 8, 60);
  private final int channels;
  private final float[] chunk;
  private final Findings findings;
  private final List<Status> statuses = new CopyOnWriteArrayList<>();
  private long position;

  Overload(int channels, Findings findings) {
    this.channels = channels;
    this.findings = findings;
    chunk = new float[CHUNK_FRAMES * channels];
  }

  @Override
  public void onEvent(Event event) {}

  @Override
  public void onStatus(Status status) {
    statuses.add(status);
  }

  void run(double seconds) throws InterruptedException {
    var signal =
        SignalSpec.of(RATE_HZ, IntStream.range(0, channels).mapToObj(c -> "C" + c).toList());
    Pipeline pipeline = Pipeline.builder(signal).subscriberQueue(1 << 17).subscribe(this).start();
    try (pipeline) {
      mostFramesPerSecond(pipeline, seconds);
      double most = mostFramesPerSecond(pipeline, seconds / 2);
      findings.add("capacity, as channels at 2 kHz", most * channels / RATE_HZ);
      long eventsBefore = pipeline.metrics().confirmedEvents();
      long[] nanos = offer(pipeline, 2 * most, seconds);
      findings.add("offer under overload: median, us", nanos[nanos.length / 2] / 1e3);
      findings.add("  99th percentile", nanos[nanos.length * 99 / 100] / 1e3);
      findings.add("  longest", nanos[nanos.length - 1] / 1e3);
      findings.add(
          "share refused",
          pipeline.metrics().refusedFrames() / (double) (nanos.length * CHUNK_FRAMES));
      findings.add(
          "events found under overload",
          (double) (pipeline.metrics().confirmedEvents() - eventsBefore));
      recover(pipeline, most / 2, seconds);
      findings.require(
          pipeline.alerts().stream().anyMatch(alert -> alert.cause() == Alert.Cause.OVERLOAD),
          "no alert was raised");
    }
    long inGaps = statuses.stream().mapToLong(Status::durationFrames).sum();
    findings.require(
        inGaps > 0 && inGaps == pipeline.metrics().refusedFrames(),
        inGaps + " frames are in gaps, but " + pipeline.metrics());
    findings.require(
        inGaps + pipeline.metrics().acceptedFrames() == position, "frames are unaccounted for");
  }

  private void recover(Pipeline pipeline, double framesPerSecond, double seconds) {
    long began = System.nanoTime();
    int heard = statuses.size();
    while (statuses.stream()
        .skip(heard)
        .noneMatch(status -> status.kind() == Status.Kind.CAUGHT_UP)) {
      assertThat(System.nanoTime() - began).as("time to catch up").isLessThan(60_000_000_000L);
      offer(pipeline, framesPerSecond, 0.1);
    }
    findings.add("seconds until it said it had caught up", (System.nanoTime() - began) / 1e9);
    Metrics before = pipeline.metrics();
    offer(pipeline, framesPerSecond, seconds);
    findings.add(
        "frames refused after that",
        (double) (pipeline.metrics().refusedFrames() - before.refusedFrames()));
    findings.require(
        pipeline.metrics().confirmedEvents() > before.confirmedEvents(),
        "nothing was found afterwards");
  }

  private double mostFramesPerSecond(Pipeline pipeline, double seconds)
      throws InterruptedException {
    long from = position;
    long began = System.nanoTime();
    while (System.nanoTime() - began < seconds * 1e9) {
      pipeline.put(nextChunk(), null, CHUNK_FRAMES);
    }
    return (position - from) / ((System.nanoTime() - began) / 1e9);
  }

  /** Returns how long each offer took, sorted. */
  private long[] offer(Pipeline pipeline, double framesPerSecond, double seconds) {
    long[] nanos = new long[(int) Math.ceil(framesPerSecond * seconds / CHUNK_FRAMES)];
    long began = System.nanoTime();
    for (int i = 0; i < nanos.length; i++) {
      float[] samples = nextChunk();
      LockSupport.parkNanos(
          began + (long) (1e9 * (i + 1) * CHUNK_FRAMES / framesPerSecond) - System.nanoTime());
      long before = System.nanoTime();
      pipeline.offer(samples, CHUNK_FRAMES);
      nanos[i] = System.nanoTime() - before;
    }
    Arrays.sort(nanos);
    return nanos;
  }

  private float[] nextChunk() {
    for (int f = 0; f < CHUNK_FRAMES; f++) {
      loop.copy(position++, chunk, f * channels, channels);
    }
    return chunk;
  }
}
