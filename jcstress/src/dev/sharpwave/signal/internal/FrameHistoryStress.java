package dev.sharpwave.signal.internal;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.FF_Result;

/** A reader never takes a frame for the one that has replaced it, or the other way round. */
@JCStressTest
@Outcome(id = "1.0, NaN", expect = ACCEPTABLE, desc = "Read before the write.")
@Outcome(id = "NaN, NaN", expect = ACCEPTABLE, desc = "Read during the write.")
@Outcome(id = "NaN, 2.0", expect = ACCEPTABLE, desc = "Read after the write.")
@State
public class FrameHistoryStress {
  private static final SignalSpec SIGNAL = SignalSpec.of(1000, List.of("A"));

  private final FrameHistory history = new FrameHistory(SIGNAL, 1);

  public FrameHistoryStress() {
    history.add(0, new float[] {1}, 0, 1);
  }

  @Actor
  public void add() {
    history.add(1, new float[] {2}, 0, 1);
  }

  @Actor
  public void copy(FF_Result result) {
    float[] frames = history.copy(0, 2);
    result.r1 = frames[0];
    result.r2 = frames[1];
  }
}
