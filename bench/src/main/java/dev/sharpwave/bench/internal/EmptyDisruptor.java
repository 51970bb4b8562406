package dev.sharpwave.bench.internal;

import com.lmax.disruptor.EventHandler;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import com.lmax.disruptor.util.DaemonThreadFactory;
import dev.sharpwave.stream.internal.concurrent.Ring;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Two Disruptors in a row that do no work: the least that two hand-overs can cost. */
final class EmptyDisruptor {
  private static final int SLOTS = 8192;
  private static final int WARM_UP_CHUNKS = 30_000;
  private static final double WARM_UP_CHUNK_NANOS = 30_000;
  private static final long DRAIN_SECONDS = 10;

  private static final class Slot {
    long dueNanos;
    int notices;
    boolean measured;
    boolean last;
  }

  private EmptyDisruptor() {}

  /** Runs often enough for the JIT, since a floor that is still interpreted would be too high. */
  static void warmUp(Workload work) throws InterruptedException {
    int[] noticesByChunk = new int[WARM_UP_CHUNKS];
    Arrays.setAll(noticesByChunk, chunk -> chunk % 3);
    run(work, WARM_UP_CHUNK_NANOS, noticesByChunk, new Delays(), new Delays());
  }

  /**
   * Paces one slot for each chunk through the first hop, and as many through the second as that
   * chunk has notices. The delays at the end of each hop are added to those given.
   */
  static void run(Workload work, int[] noticesByChunk, Delays oneHop, Delays twoHops)
      throws InterruptedException {
    run(work, work.chunkNanos(), noticesByChunk, oneHop, twoHops);
  }

  private static void run(
      Workload work, double chunkNanos, int[] noticesByChunk, Delays oneHop, Delays twoHops)
      throws InterruptedException {
    var ended = new CountDownLatch(1);
    Disruptor<Slot> second =
        start(
            work,
            (slot, sequence, endOfBatch) -> {
              if (slot.measured) {
                twoHops.record(System.nanoTime() - slot.dueNanos);
              } else if (slot.last) {
                ended.countDown();
              }
            });
    Disruptor<Slot> first =
        start(
            work,
            (slot, sequence, endOfBatch) -> {
              for (int i = 0; i < slot.notices; i++) {
                publish(second, slot.dueNanos, 0, slot.measured, slot.last);
              }
              // After the hand-over, as a pipeline's chunk counts as searched only then.
              if (slot.measured) {
                oneHop.record(System.nanoTime() - slot.dueNanos);
              }
            });
    try {
      int fromChunk = work.chunksIn(Pacer.LEAD_IN);
      var pacer = Pacer.startingNow(chunkNanos);
      for (int i = 0; i <= noticesByChunk.length; i++) {
        boolean last = i == noticesByChunk.length;
        pacer.await(i);
        publish(
            first, pacer.dueNanos(i), last ? 1 : noticesByChunk[i], i >= fromChunk && !last, last);
      }
      if (!ended.await(DRAIN_SECONDS, TimeUnit.SECONDS)) {
        throw new IllegalStateException("the empty Disruptor stalled");
      }
    } finally {
      first.halt();
      second.halt();
    }
  }

  private static Disruptor<Slot> start(Workload work, EventHandler<Slot> handler) {
    var disruptor =
        new Disruptor<>(
            Slot::new,
            SLOTS,
            DaemonThreadFactory.INSTANCE,
            ProducerType.SINGLE,
            Ring.waitStrategy(work.waitMode()));
    disruptor.handleEventsWith(handler);
    disruptor.start();
    return disruptor;
  }

  private static void publish(
      Disruptor<Slot> to, long dueNanos, int notices, boolean measured, boolean last) {
    RingBuffer<Slot> ring = to.getRingBuffer();
    long sequence = ring.next();
    Slot slot = ring.get(sequence);
    slot.dueNanos = dueNanos;
    slot.notices = notices;
    slot.measured = measured;
    slot.last = last;
    ring.publish(sequence);
  }
}
