package dev.sharpwave.stream.internal;

import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Wakes one waiting thread, with no lock and no allocation.
 *
 * <p>The waiter calls {@link #listen}, tests its condition, parks, and in the end calls {@link
 * #leave}. Others change the condition and then {@link #ring}. The two fences mean that either the
 * waiter sees the change or the ringer sees the waiter.
 */
public final class Doorbell {
  private volatile @Nullable Thread waiter;

  public void listen() {
    waiter = Thread.currentThread();
    VarHandle.fullFence();
  }

  public void leave() {
    waiter = null;
  }

  public void ring() {
    VarHandle.fullFence();
    Thread thread = waiter;
    if (thread != null) {
      LockSupport.unpark(thread);
    }
  }
}
