package dev.sharpwave.stream.internal.intake;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.OfferResult;
import dev.sharpwave.stream.WaitMode;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.ZI_Result;

/** Each sample is a digit. Reading to the end gives the digits that would be searched, in order. */
public class IntakeStress {
  private static final SignalSpec SIGNAL = SignalSpec.of(1000, List.of("A"));

  private IntakeStress() {}

  private static int readToEnd(Intake intake) {
    int digits = 0;
    for (Intake.Chunk chunk = intake.take(); chunk != null; chunk = intake.take()) {
      for (int i = 0; i < chunk.frames; i++) {
        digits = 10 * digits + (int) intake.samples[chunk.firstFrame + i];
      }
      intake.release(chunk);
    }
    return digits;
  }

  /** An offer that races with a close is either refused or searched, held-back frames included. */
  @JCStressTest
  @Outcome(id = "true, 12", expect = ACCEPTABLE, desc = "Accepted, and searched.")
  @Outcome(id = "false, 0", expect = ACCEPTABLE, desc = "Refused.")
  @State
  public static class OfferWhileClosing {
    private final Intake intake = new Intake(SIGNAL, 4, WaitMode.IDLE);

    @Actor
    public void offer(ZI_Result result) {
      result.r1 = intake.offer(new float[] {1, 2}, new double[] {0, 5}, 2) == OfferResult.ACCEPTED;
    }

    @Actor
    public void closeAndRead(ZI_Result result) {
      intake.close();
      result.r2 = readToEnd(intake);
    }
  }

  /** A put that waits for room is woken, and overwrites no sample that is still to be read. */
  @JCStressTest
  @Outcome(id = "123", expect = ACCEPTABLE, desc = "All went through a buffer of one frame.")
  @State
  public static class PutWhileReading {
    private final Intake intake = new Intake(SIGNAL, 1, WaitMode.IDLE);

    @Actor
    public void put() {
      try {
        intake.put(new float[] {1, 2, 3}, null, 3, Backpressure.NONE);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
      intake.close();
    }

    @Actor
    public void read(I_Result result) {
      result.r1 = readToEnd(intake);
    }
  }
}
