package dev.sharpwave.stream.internal.concurrent;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Each task appends a digit to a plain field, which so shows which tasks ran, and their order. */
public class HandOffLockStress {
  private final HandOffLock lock = new HandOffLock();
  private int digits;

  void execute(int digit) {
    lock.execute(() -> digits = 10 * digits + digit);
  }

  int call(int digit) {
    return lock.call(() -> digits = 10 * digits + digit);
  }

  int digits() {
    return digits;
  }

  /** No task is lost, left pending or run at the same time as another. */
  @JCStressTest
  @Outcome(
      id = {"123", "132", "312"},
      expect = ACCEPTABLE,
      desc = "All ran, and 1 before 2.")
  @State
  public static class NeitherWaits {
    private final HandOffLockStress tasks = new HandOffLockStress();

    @Actor
    public void first() {
      tasks.execute(1);
      tasks.execute(2);
    }

    @Actor
    public void second() {
      tasks.execute(3);
    }

    @Arbiter
    public void check(I_Result result) {
      result.r1 = tasks.digits();
    }
  }

  /** A call comes after the tasks that its thread has handed off. */
  @JCStressTest
  @Outcome(
      id = {"123", "132", "312"},
      expect = ACCEPTABLE,
      desc = "All ran, and 1 before 2.")
  @State
  public static class BothCall {
    private final HandOffLockStress tasks = new HandOffLockStress();

    @Actor
    public void first() {
      tasks.execute(1);
      tasks.call(2);
    }

    @Actor
    public void second() {
      tasks.call(3);
    }

    @Arbiter
    public void check(I_Result result) {
      result.r1 = tasks.digits();
    }
  }
}
