package dev.sharpwave.stream.internal.concurrent;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts one pipeline's threads, and remembers them so that none is left behind. */
public final class PipelineThreads {
  private final @Nullable ThreadFactory factory;
  private final List<Thread> started = new CopyOnWriteArrayList<>();

  public PipelineThreads(@Nullable ThreadFactory factory) {
    this.factory = factory;
  }

  public Thread start(String role, Runnable body) {
    Thread thread = factory == null ? daemon(role, body) : factory.newThread(body);
    if (thread == null) {
      throw new IllegalStateException("the thread factory refused a thread for " + role);
    }
    started.removeIf(old -> old.getState() == Thread.State.TERMINATED);
    started.add(thread);
    thread.start();
    return thread;
  }

  // A daemon, so that a hung subscriber cannot keep the host's JVM alive.
  private static Thread daemon(String role, Runnable body) {
    Thread thread = new Thread(body, "sharpwave-" + role);
    thread.setDaemon(true);
    return thread;
  }

  public boolean includeCurrent() {
    return started.contains(Thread.currentThread());
  }

  /** Waits for all but the calling thread to end, or for the deadline. */
  public void joinOthers(long deadlineNanos) {
    for (Thread thread : started) {
      if (!thread.equals(Thread.currentThread())) {
        join(thread, deadlineNanos);
      }
    }
  }

  /** Whether the thread, if there is one, ended in time. An interrupt is kept for later. */
  public static boolean join(@Nullable Thread thread, long deadlineNanos) {
    if (thread == null) {
      return true;
    }
    boolean interrupted = false;
    while (thread.isAlive() && deadlineNanos - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadlineNanos - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }
}
