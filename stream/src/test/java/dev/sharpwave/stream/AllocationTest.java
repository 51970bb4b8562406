package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Event;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AllocationTest {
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
