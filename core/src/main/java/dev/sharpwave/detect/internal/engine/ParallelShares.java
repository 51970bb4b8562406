package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.text.internal.ErrorText;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the shares of a job side by side on the host's executor. The caller takes any share that no
 * worker has begun, so a busy or closed executor costs time but never hangs.
 */
final class ParallelShares {
  private static final int SPINS_BEFORE_PARKING = 2000;

  private final Executor executor;
  private final IntConsumer job;
  private final Share[] shares;
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile @Nullable Thread caller;
  private volatile @Nullable Throwable failure;

  ParallelShares(Executor executor, int shareCount, IntConsumer job) {
    this.executor = executor;
    this.job = job;
    shares = new Share[shareCount];
    for (int i = 0; i < shareCount; i++) {
      shares[i] = new Share(i);
    }
  }

  /** Returns when every share is done. */
  void runAll() {
    caller = Thread.currentThread();
    unfinished.set(shares.length);
    for (Share share : shares) {
      share.waiting.set(true);
    }
    for (int i = 1; i < shares.length; i++) {
      shares[i].submit();
    }
    for (Share share : shares) {
      share.work();
    }
    for (int spins = 0; unfinished.get() > 0; spins++) {
      if (spins < SPINS_BEFORE_PARKING) {
        Thread.onSpinWait();
      } else {
        LockSupport.park(this);
      }
    }
    Throwable thrown = failure;
    if (thrown != null) {
      failure = null;
      throw new IllegalStateException("detection failed: " + ErrorText.describe(thrown), thrown);
    }
  }

  private final class Share implements Runnable {
    private final int index;
    private final AtomicBoolean waiting = new AtomicBoolean();
    private final AtomicBoolean queued = new AtomicBoolean();

    Share(int index) {
      this.index = index;
    }

    /** Queues it once at most, so that a stalled executor's queue does not grow. */
    void submit() {
      if (queued.compareAndSet(false, true)) {
        try {
          executor.execute(this);
        } catch (RejectedExecutionException e) {
          queued.set(false);
        }
      }
    }

    @Override
    public void run() {
      queued.set(false);
      work();
    }

    void work() {
      if (!waiting.compareAndSet(true, false)) {
        return;
      }
      try {
        job.accept(index);
      } catch (Throwable e) {
        failure = e;
      } finally {
        if (unfinished.decrementAndGet() == 0 && !Thread.currentThread().equals(caller)) {
          LockSupport.unpark(caller);
        }
      }
    }
  }
}
