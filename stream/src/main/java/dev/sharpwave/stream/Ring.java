package dev.sharpwave.stream;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import com.lmax.disruptor.dsl.ProducerType;
import dev.sharpwave.stream.internal.WaitStrategies;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A Disruptor ring of preallocated slots with one reader.
 *
 * <p>The reader pulls from a barrier instead of running in Disruptor's event processor, which frees
 * slots only at the end of a batch, dies on an exception, skips a slot on an interrupt and drops
 * its backlog if it is shut down before its thread runs. Writers only ever try to claim, because a
 * waiting claim on a full ring cannot be broken off.
 */
final class Ring<T> {
  /** What {@link #tryClaim} returns when there is no free slot. */
  static final long FULL = -1;

  private final RingBuffer<T> slots;
  private final SequenceBarrier barrier;
  private final Sequence released = new Sequence();
  private volatile boolean finished;

  // The reader's own.
  private long next;
  private long published = -1;

  Ring(ProducerType writers, int minimumSlots, WaitMode waitMode, Supplier<T> newSlot) {
    int size = Integer.highestOneBit(2 * minimumSlots - 1);
    slots = RingBuffer.create(writers, newSlot::get, size, WaitStrategies.of(waitMode));
    slots.addGatingSequences(released);
    barrier = slots.newBarrier();
  }

  boolean hasRoom(int count) {
    return slots.hasAvailableCapacity(count);
  }

  /** Claims a slot, which must then be published, or returns {@link #FULL}. */
  long tryClaim() {
    try {
      return slots.tryNext();
    } catch (InsufficientCapacityException full) {
      return FULL;
    }
  }

  T slot(long claim) {
    return slots.get(claim);
  }

  void publish(long claim) {
    slots.publish(claim);
  }

  /** Lets the reader end once it has taken everything claimed so far. */
  void finish() {
    finished = true;
    barrier.alert();
  }

  /** Waits for the next slot, which is the reader's until {@link #release}; null at the end. */
  @SuppressWarnings("ThreadPriorityCheck") // The yield is a courtesy; nothing relies on it.
  @Nullable T take() {
    while (published < next) {
      if (finished && slots.getCursor() < next) {
        return null;
      }
      try {
        published = barrier.waitFor(next);
        if (published < next) {
          Thread.yield(); // One of several writers is between its claim and its publish.
        }
      } catch (AlertException | InterruptedException | TimeoutException woken) {
        barrier.clearAlert();
      }
    }
    return slots.get(next);
  }

  void release() {
    released.set(next++);
  }

  /** Slots claimed and not yet released. Any thread may ask. */
  long backlog() {
    long done = released.get();
    return slots.getCursor() - done;
  }
}
