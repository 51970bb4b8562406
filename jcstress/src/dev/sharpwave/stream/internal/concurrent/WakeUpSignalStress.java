package dev.sharpwave.stream.internal.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.concurrent.TimeUnit;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.Z_Result;

/** A signal that races with the start of a wait is never lost. */
@JCStressTest
@Outcome(id = "true", expect = ACCEPTABLE, desc = "The wait ended before its timeout.")
@State
public class WakeUpSignalStress {
  private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final WakeUpSignal signal = new WakeUpSignal();
  private volatile boolean ready;

  @Actor
  public void await(Z_Result result) {
    long startNanos = System.nanoTime();
    try {
      result.r1 =
          signal.await(() -> ready, TIMEOUT_NANOS)
              && System.nanoTime() - startNanos < TIMEOUT_NANOS;
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Actor
  public void signal() {
    ready = true;
    signal.signal();
  }
}
