package dev.sharpwave.stream.internal.concurrent;

import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread wait for a condition that others change, with no lock and no allocation.
 *
 * <p>Whoever changes the condition then calls {@link #signal}. The two fences ensure that either
 * the waiting thread sees the change, or the signalling thread sees the waiting one.
 */
public final class WakeUpSignal {
  public static final long NO_TIMEOUT = Long.MAX_VALUE;

  private volatile @Nullable Thread waiter;

  /** Waits until the condition holds, and returns false if the time ran out first. */
  public boolean await(BooleanSupplier condition, long timeoutNanos) throws InterruptedException {
    long startNanos = System.nanoTime();
    waiter = Thread.currentThread();
    VarHandle.fullFence();
    try {
      while (!condition.getAsBoolean()) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        } else if (timeoutNanos == NO_TIMEOUT) {
          LockSupport.park(this);
        } else if (System.nanoTime() - startNanos < timeoutNanos) {
          LockSupport.parkNanos(this, timeoutNanos - (System.nanoTime() - startNanos));
        } else {
          return false;
        }
      }
      return true;
    } finally {
      waiter = null;
    }
  }

  public void signal() {
    VarHandle.fullFence();
    LockSupport.unpark(waiter);
  }
}
