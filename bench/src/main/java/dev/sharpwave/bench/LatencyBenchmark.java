package dev.sharpwave.bench;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.simulate.Simulator;
import dev.sharpwave.stream.OfferResult;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.stream.WaitMode;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time from offering a 1 ms chunk until a subscriber has heard the notices that it causes,
 * through the real detector.
 *
 * <p>Most chunks cause none. Detection is deterministic, so a twin detector runs one chunk ahead
 * and tells which will; only those are timed. Each starts with no backlog, so this is the time of
 * service, without queueing.
 */
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 3)
@Measurement(iterations = 5, time = 3)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up methods.
public class LatencyBenchmark {
  private static final double RATE_HZ = 2000;
  private static final int CHUNK_FRAMES = 2;
  private static final long CHUNK_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  @Param("64")
  public int channels;

  /** SPIN and YIELD need three free cores: this thread, the detector and the subscriber. */
  @Param("IDLE")
  public WaitMode waitMode;

  private final NoticeCounter expected = new NoticeCounter();
  private final NoticeCounter heard = new NoticeCounter();
  private Simulator patient;
  private Detector twin;
  private Pipeline pipeline;
  private float[] chunk;

  @Setup
  public void start() {
    patient = Simulator.builder().seed(1).sampleRateHz(RATE_HZ).channels(channels).build();
    twin = Detector.builder(patient.signal()).build(expected);
    pipeline = Pipeline.builder(patient.signal()).waitMode(waitMode).subscribe(heard).start();
    chunk = new float[CHUNK_FRAMES * channels];
  }

  @Setup(Level.Invocation)
  public void feedUntilANoticeIsDue() throws InterruptedException {
    long before = expected.count.get();
    while (true) {
      patient.read(chunk, CHUNK_FRAMES);
      twin.process(chunk, CHUNK_FRAMES);
      if (expected.count.get() > before) {
        break;
      }
      requireAccepted(pipeline.put(chunk, null, CHUNK_FRAMES));
    }
    // Lets the threads fall asleep, as they do between a real amplifier's chunks.
    do {
      LockSupport.parkNanos(CHUNK_NANOS);
    } while (pipeline.metrics().backlogFrames() > 0);
  }

  @Benchmark
  @SuppressWarnings("ThreadPriorityCheck") // Yields so as not to keep a core from what is timed.
  public void offerToSubscriber() {
    requireAccepted(pipeline.offer(chunk, CHUNK_FRAMES));
    while (heard.count.get() < expected.count.get()) {
      if (Thread.interrupted()) {
        throw new IllegalStateException("a notice never came: " + pipeline.metrics());
      }
      Thread.yield();
    }
  }

  @TearDown
  public void stop() {
    pipeline.close();
  }

  private static void requireAccepted(OfferResult result) {
    if (result != OfferResult.ACCEPTED) {
      throw new IllegalStateException("the pipeline answered " + result);
    }
  }

  private static final class NoticeCounter implements Listener {
    final AtomicLong count = new AtomicLong();

    @Override
    public void onEvent(Event event) {
      count.incrementAndGet();
    }

    @Override
    public void onProvisional(Event event) {
      count.incrementAndGet();
    }

    @Override
    public void onWithdrawn(Event event) {
      count.incrementAndGet();
    }
  }
}
