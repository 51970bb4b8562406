package dev.sharpwave.stream.internal.intake;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.D_Result;

/** A reader never combines one anchor's frame with the time of the anchor that replaces it. */
@JCStressTest
@Outcome(id = "110.0", expect = ACCEPTABLE, desc = "Reckoned from the old anchor.")
@Outcome(id = "500.0", expect = ACCEPTABLE, desc = "Read from the new anchor.")
@State
public class SourceClockStress {
  private final SourceClock clock = new SourceClock(1, 1);

  public SourceClockStress() {
    clock.record(0, new double[] {100}, 0, 1);
  }

  @Actor
  public void record() {
    clock.record(10, new double[] {500}, 0, 1);
  }

  @Actor
  public void read(D_Result result) {
    result.r1 = clock.timestampOf(10).orElse(Double.NaN);
  }
}
