package dev.sharpwave.bench.internal;

import dev.sharpwave.stream.Pipeline;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * What a pipeline costs before it does any work.
 *
 * @param heapBytes all that the pipeline keeps alive
 * @param heapBytesPerChannel what each further channel adds to that
 * @param idleCores the CPU time of its threads for each second without signal; NaN if Java cannot
 *     tell
 */
public record Footprint(long heapBytes, long heapBytesPerChannel, double idleCores) {
  private static final int FURTHER_CHANNELS = 256;
  private static final Pattern TOTAL = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

  static Footprint measure(Workload work, Duration idleLength) throws InterruptedException {
    int other =
        work.channels()
            + (work.channels() > 2 * FURTHER_CHANNELS ? -FURTHER_CHANNELS : FURTHER_CHANNELS);
    double idleCores = idleCores(work, idleLength);
    liveBytes(); // The first count loads classes, which stay.
    long bytes = heapBytes(work);
    long otherBytes = heapBytes(work.withChannels(other));
    return new Footprint(bytes, (otherBytes - bytes) / (other - work.channels()), idleCores);
  }

  private static long heapBytes(Workload work) {
    long before = liveBytes();
    try (Pipeline pipeline = work.pipeline().subscribe(event -> {}).start()) {
      pipeline.offer(new float[work.channels()], 1);
      return liveBytes() - before;
    }
  }

  /** Counts objects where it can, since a collector's own figure rounds large arrays up. */
  private static long liveBytes() {
    try {
      Object histogram =
          ManagementFactory.getPlatformMBeanServer()
              .invoke(
                  new ObjectName("com.sun.management:type=DiagnosticCommand"),
                  "gcClassHistogram",
                  new Object[] {new String[0]},
                  new String[] {String[].class.getName()});
      Matcher total = TOTAL.matcher(String.valueOf(histogram));
      return total.find() ? Long.parseLong(total.group(1)) : usedBytes();
    } catch (JMException notHotSpot) {
      return usedBytes();
    }
  }

  private static long usedBytes() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }

  private static double idleCores(Workload work, Duration length) throws InterruptedException {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    if (!clock.isThreadCpuTimeSupported() || !clock.isThreadCpuTimeEnabled()) {
      return Double.NaN;
    }
    List<Thread> threads = new ArrayList<>();
    ThreadFactory kept =
        body -> {
          var thread = new Thread(body, "sharpwave-idle");
          thread.setDaemon(true);
          threads.add(thread);
          return thread;
        };
    try (Pipeline pipeline = work.pipeline().threadFactory(kept).subscribe(event -> {}).start()) {
      LongSupplier cpuNanos =
          () -> threads.stream().mapToLong(thread -> clock.getThreadCpuTime(thread.getId())).sum();
      pipeline.awaitClosed(Pacer.LEAD_IN);
      long startNanos = System.nanoTime();
      long before = cpuNanos.getAsLong();
      pipeline.awaitClosed(length);
      return (double) (cpuNanos.getAsLong() - before) / (System.nanoTime() - startNanos);
    }
  }
}
