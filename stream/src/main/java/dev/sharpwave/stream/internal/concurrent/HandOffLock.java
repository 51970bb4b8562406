package dev.sharpwave.stream.internal.concurrent;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * A lock that a thread need not wait for. If it is taken, {@link #execute} leaves the task for the
 * holder, which runs it as it unlocks. One thread's tasks run in the order that it gave them. A
 * task must not use this lock itself.
 */
public final class HandOffLock {
  private final ReentrantLock lock = new ReentrantLock();
  private final Queue<Runnable> pending = new ConcurrentLinkedQueue<>();

  /** Runs the task under the lock, either now or soon on another thread. Never waits. */
  public void execute(Runnable task) {
    if (pending.isEmpty() && lock.tryLock()) {
      try {
        task.run();
      } finally {
        unlock();
      }
    } else {
      pending.add(task);
      runPending();
    }
  }

  /** Waits for the lock, and runs the task after all that were handed off. */
  public <T> T call(Supplier<T> task) {
    lock.lock();
    try {
      drain();
      return task.get();
    } finally {
      unlock();
    }
  }

  /** Whether every task that was handed off has been run to its end. */
  public boolean isIdle() {
    return pending.isEmpty();
  }

  private void unlock() {
    lock.unlock();
    runPending();
  }

  // Looks again after each unlock, since a task may have come while the lock was held.
  private void runPending() {
    while (!pending.isEmpty() && lock.tryLock()) {
      try {
        drain();
      } finally {
        lock.unlock();
      }
    }
  }

  private void drain() {
    while (!pending.isEmpty()) {
      try {
        pending.element().run();
      } finally {
        pending.remove();
      }
    }
  }
}
