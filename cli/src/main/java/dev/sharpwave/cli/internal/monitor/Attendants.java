package dev.sharpwave.cli.internal.monitor;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * A bounded set of threads for requests. The JDK's server reads and writes with no timeout, so a
 * thread that a stuck client holds is interrupted, which closes that client's connection.
 */
final class Attendants implements Executor, AutoCloseable {
  static final int THREADS = 32;

  private static final int MOST_WAITING = 256;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long PATIENCE_IN_A_CROWD_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
  private static final long SWEEP_MILLIS = 100;

  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MOST_WAITING),
          Attendants::daemon);
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(Attendants::daemon);
  private final Map<Thread, Long> busySinceNanos = new HashMap<>();

  Attendants() {
    var unused =
        sweeper.scheduleWithFixedDelay(this::sweep, 0, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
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

  private synchronized void sweep() {
    boolean crowded = busySinceNanos.size() == THREADS;
    long oldest = System.nanoTime() - (crowded ? PATIENCE_IN_A_CROWD_NANOS : PATIENCE_NANOS);
    busySinceNanos.forEach(
        (thread, since) -> {
          if (since - oldest < 0) {
            thread.interrupt();
          }
        });
  }

  @Override
  public void close() {
    sweeper.shutdownNow();
    pool.shutdownNow();
  }
}
