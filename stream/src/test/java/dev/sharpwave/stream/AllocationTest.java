package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Event;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.lsl.SignalInlet;
import dev.sharpwave.lsl.SignalOutlet;
import dev.sharpwave.stream.internal.source.LslSource;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class AllocationTest {
  private static final Duration DEADLINE = Duration.ofSeconds(Gate.DEADLINE_SECONDS);
  private static final int LSL_CHUNKS = 2_000;

  @Test
  void carryingChunksAndNoticesAllocatesNothing() throws Exception {
    Event event = new EchoEngine.Echo(0, 0);
    var engine =
        new EchoEngine() {
          @Override
          public void process(float[] interleaved, int firstFrame, int frames) {
            listener.onEvent(event);
          }
        };
    var threads = new KeptThreads();
    var builder =
        Pipeline.builder(SIGNAL)
            .threadFactory(threads)
            .subscriberQueue(1 << 17)
            .subscribe(heard -> {});
    try (var pipeline = engine.startIn(builder)) {
      threads.made.add(Thread.currentThread());
      long[] ids = threads.made.stream().mapToLong(Thread::getId).toArray();
      feed(pipeline);
      long before = allocatedBytes(ids);
      feed(pipeline);
      // Under a byte a chunk: any object at all, made once a chunk, would be 16.
      assertThat(allocatedBytes(ids) - before).isLessThan(50_000);
    }
  }

  @Test
  void anAttachedInletAllocatesNothingNorDoesItsClockProbe() throws Exception {
    var searched = new Semaphore(0);
    var engine =
        new EchoEngine() {
          @Override
          public void process(float[] interleaved, int firstFrame, int frames) {
            searched.release(frames);
          }
        };
    var threads = new KeptThreads();
    var lsl = Lsl.local();
    String name = "allocation-" + UUID.randomUUID();
    try (var amplifier = lsl.signalOutlet(name, SIGNAL);
        var inlet = lsl.signalInlet(name, DEADLINE);
        var pipeline =
            engine.startIn(
                Pipeline.builder(() -> LslSource.connection(inlet))
                    .sourceTimeout(DEADLINE)
                    .threadFactory(threads)
                    .subscribe(heard -> {}))) {
      pipeline.awaitConnected(DEADLINE);
      assertThat(amplifier.awaitConsumer(DEADLINE)).isTrue();
      Thread.getAllStackTraces().keySet().stream()
          .filter(thread -> thread.getName().contains("clock"))
          .forEach(threads.made::add);
      assertThat(threads.made).as("reader, detector, subscriber, supervisor, probe").hasSize(5);
      long[] ids = threads.made.stream().mapToLong(Thread::getId).toArray();
      streamThroughAClockWave(amplifier, inlet, searched);
      long before = allocatedBytes(ids);
      streamThroughAClockWave(amplifier, inlet, searched);
      // Leaves room for the few strings that the JIT makes on a thread when it compiles its code.
      assertThat(allocatedBytes(ids) - before).isLessThan(2_000);
      assertThat(pipeline.metrics().acceptedFrames()).isGreaterThanOrEqualTo(4 * LSL_CHUNKS);
    }
  }

  /** Sends each chunk once the last has been searched, so that every thread must wait and wake. */
  private static void streamThroughAClockWave(
      SignalOutlet amplifier, SignalInlet inlet, Semaphore searched) throws Exception {
    double offset = inlet.clockOffsetSeconds();
    long deadline = System.nanoTime() + DEADLINE.toNanos();
    for (int i = 0; i < LSL_CHUNKS || inlet.clockOffsetSeconds() == offset; i++) {
      amplifier.push(frames(0, 2), new double[] {1, 1.001}, 2, DEADLINE);
      assertThat(searched.tryAcquire(2, deadline - System.nanoTime(), TimeUnit.NANOSECONDS))
          .isTrue();
      assertThat(deadline - System.nanoTime()).isPositive();
    }
  }

  private static void feed(Pipeline pipeline) throws InterruptedException {
    float[] samples = frames(0, 2);
    double[] stamps = {1, 2};
    for (int i = 0; i < 50_000; i++) {
      pipeline.put(samples, stamps, 2);
    }
  }

  private static long allocatedBytes(long[] threadIds) {
    var bean = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    return Arrays.stream(bean.getThreadAllocatedBytes(threadIds)).sum();
  }
}
