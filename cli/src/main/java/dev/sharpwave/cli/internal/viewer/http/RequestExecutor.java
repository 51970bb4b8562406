package dev.sharpwave.cli.internal.viewer.http;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * A bounded set of threads for requests. The JDK's server reads and writes with no timeout, so a
 * thread that a stuck client holds is interrupted, which closes that client's connection.
 */
public final class RequestExecutor implements Executor, AutoCloseable {
  public static final int THREADS = 32;

  private static final int MOST_WAITING = 256;
  private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long TIMEOUT_WHEN_FULL_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
  private static final long CHECK_MILLIS = 100;

  private final BlockingQueue<Runnable> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          THREADS, THREADS, 0, TimeUnit.SECONDS, waiting, RequestExecutor::daemon);
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(RequestExecutor::daemon);
  private final Map<Thread, Long> busySinceNanos = new HashMap<>();

  RequestExecutor() {
    var unused =
        watchdog.scheduleWithFixedDelay(
            this::interruptStuck, 0, CHECK_MILLIS, TimeUnit.MILLISECONDS);
  }

  private static Thread daemon(Runnable task) {
    var thread = new Thread(task, "sharpwave-monitor");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void execute(Runnable request) {
    pool.execute(
        () -> {
          begin();
          try {
            request.run();
          } finally {
            end();
          }
        });
  }

  private synchronized void begin() {
    busySinceNanos.put(Thread.currentThread(), System.nanoTime());
  }

  private synchronized void end() {
    busySinceNanos.remove(Thread.currentThread());
  }

  private synchronized void interruptStuck() {
    boolean full = busySinceNanos.size() == THREADS;
    long oldest = System.nanoTime() - (full ? TIMEOUT_WHEN_FULL_NANOS : TIMEOUT_NANOS);
    busySinceNanos.forEach(
        (thread, since) -> {
          if (since - oldest < 0) {
            thread.interrupt();
          }
        });
  }

  @Override
  public void close() {
    watchdog.shutdownNow();
    pool.shutdownNow();
  }
}
