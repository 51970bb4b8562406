package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Holds threads, deaf to interrupts, until a test lets them through. */
final class Gate {
  static final long DEADLINE_SECONDS = 30;

  private final CountDownLatch reached = new CountDownLatch(1);
  private final Semaphore open = new Semaphore(0);

  void pass() {
    reached.countDown();
    open.acquireUninterruptibly();
    open.release();
  }

  void awaitArrival() throws InterruptedException {
    assertThat(reached.await(DEADLINE_SECONDS, TimeUnit.SECONDS)).as("gate reached").isTrue();
  }

  void open() {
    open.release();
  }

  /** For states that nothing signals, such as a thread's being parked. */
  static void awaitThat(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(DEADLINE_SECONDS);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("time left until " + what).isPositive();
      Thread.onSpinWait();
    }
  }
}
