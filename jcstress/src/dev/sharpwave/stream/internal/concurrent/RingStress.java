package dev.sharpwave.stream.internal.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import com.lmax.disruptor.dsl.ProducerType;
import dev.sharpwave.stream.WaitMode;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;

/** Each slot holds a digit. Reading to the end gives the digits that were published, in order. */
public class RingStress {
  private RingStress() {}

  private static boolean publish(Ring<int[]> ring, int digit) {
    long claim = ring.tryClaim();
    if (claim != Ring.FULL) {
      ring.slot(claim)[0] = digit;
      ring.publish(claim);
    }
    return claim != Ring.FULL;
  }

  private static int readToEnd(Ring<int[]> ring) {
    int digits = 0;
    for (int[] slot = ring.take(); slot != null; slot = ring.take()) {
      digits = 10 * digits + slot[0];
      ring.release();
    }
    return digits;
  }

  /** A reader that parks is woken, and ends only after all that came before the finish. */
  @JCStressTest
  @Outcome(id = "12", expect = ACCEPTABLE, desc = "Both were read, in order.")
  @State
  public static class FinishWhileReading {
    private final Ring<int[]> ring =
        new Ring<>(ProducerType.SINGLE, 2, WaitMode.IDLE, () -> new int[1]);

    @Actor
    public void write() {
      publish(ring, 1);
      publish(ring, 2);
      ring.finish();
    }

    @Actor
    public void read(I_Result result) {
      result.r1 = readToEnd(ring);
    }
  }

  /** A slot is used again only after the reader has released it. */
  @JCStressTest
  @Outcome(id = "true, 12", expect = ACCEPTABLE, desc = "The slot had been released.")
  @Outcome(id = "false, 1", expect = ACCEPTABLE, desc = "The ring was still full.")
  @State
  public static class ReuseOfASlot {
    private final Ring<int[]> ring =
        new Ring<>(ProducerType.MULTI, 1, WaitMode.IDLE, () -> new int[1]);

    @Actor
    public void write(ZI_Result result) {
      publish(ring, 1);
      result.r1 = publish(ring, 2);
      ring.finish();
    }

    @Actor
    public void read(ZI_Result result) {
      result.r2 = readToEnd(ring);
    }
  }
}
