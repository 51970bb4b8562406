package dev.sharpwave.detect.internal.engine;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * Each share runs once in each round, and the caller sees its plain writes, whether the worker
 * comes in time, a round late or not at all.
 */
@JCStressTest
@Outcome(id = "11, 22", expect = ACCEPTABLE, desc = "Both shares ran once in each round.")
@State
public class ParallelSharesStress {
  private final AtomicReference<Runnable> queued = new AtomicReference<>();
  private final int[] runs = new int[2];
  private final ParallelShares shares = new ParallelShares(queued::set, 2, share -> runs[share]++);

  @Actor
  public void caller(II_Result result) {
    shares.runAll();
    result.r1 = 10 * runs[0] + runs[1];
    shares.runAll();
    result.r2 = 10 * runs[0] + runs[1];
  }

  @Actor
  public void worker() {
    for (int attempt = 0; attempt < 8; attempt++) {
      Runnable task = queued.getAndSet(null);
      if (task != null) {
        task.run();
      }
    }
  }
}
