package dev.sharpwave.stream.internal.intake;

/**
 * Finds lost frames from the counter that a device sends with each. For the thread that feeds the
 * intake.
 */
final class SampleCounters {
  private long expected;
  private boolean started;

  /**
   * The frames that are missing before the one with this counter. A counter that does not wrap and
   * goes back has started anew.
   */
  long missingBefore(long counter, long modulus) {
    long step = counter - expected;
    return !started ? 0 : modulus > 0 ? Math.floorMod(step, modulus) : Math.max(0, step);
  }

  void see(long counter) {
    started = true;
    expected = counter + 1;
  }
}
