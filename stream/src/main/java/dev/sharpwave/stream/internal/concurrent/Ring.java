package dev.sharpwave.stream.internal.concurrent;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import com.lmax.disruptor.WaitStrategy;
import com.lmax.disruptor.YieldingWaitStrategy;
import com.lmax.disruptor.dsl.ProducerType;
import dev.sharpwave.stream.WaitMode;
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
public final class Ring<T> {
  /** What {@link #tryClaim} returns when there is no free slot. */
  public static final long FULL = -1;

  private final RingBuffer<T> slots;
  private final SequenceBarrier barrier;
  private final Sequence released = new Sequence();
  private volatile boolean finished;

  // Used only by the reader.
  private long next;
  private long published = -1;

  public Ring(ProducerType writers, int minimumSlots, WaitMode waitMode, Supplier<T> newSlot) {
    int size = Integer.highestOneBit(2 * minimumSlots - 1);
    slots = RingBuffer.create(writers, newSlot::get, size, waitStrategy(waitMode));
    slots.addGatingSequences(released);
    barrier = slots.newBarrier();
  }

  /** A new strategy, for one ring with one reader. */
  public static WaitStrategy waitStrategy(WaitMode mode) {
    return switch (mode) {
      case IDLE -> new ParkingWaitStrategy();
      case YIELD -> new YieldingWaitStrategy();
      case SPIN -> new BusySpinWaitStrategy();
    };
  }

  public boolean hasRoom(int count) {
    return slots.hasAvailableCapacity(count);
  }

  /** Claims a slot, which must then be published, or returns {@link #FULL}. */
  public long tryClaim() {
    try {
      return slots.tryNext();
    } catch (InsufficientCapacityException full) {
      return FULL;
    }
  }

  public T slot(long claim) {
    return slots.get(claim);
  }

  public void publish(long claim) {
    slots.publish(claim);
  }

  /** Lets the reader end once it has taken everything claimed so far. */
  public void finish() {
    finished = true;
    barrier.alert();
  }

  /** Waits for the next slot, which is the reader's until {@link #release}; null at the end. */
  @SuppressWarnings("ThreadPriorityCheck") // Correctness does not depend on the yield.
  public @Nullable T take() {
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

  public void release() {
    released.set(next++);
  }

  /** Slots claimed and not yet released. Any thread may ask. */
  public long backlog() {
    long done = released.get();
    return slots.getCursor() - done;
  }
}
