package dev.sharpwave.io;

/** The rule that marks and annotations share. */
final class Times {
  private Times() {}

  static void check(double onsetSeconds, double durationSeconds) {
    if (!Double.isFinite(onsetSeconds)) {
      throw new IllegalArgumentException("the onset is " + onsetSeconds + "; it must be finite");
    }
    if (!(durationSeconds >= 0 && Double.isFinite(durationSeconds))) {
      throw new IllegalArgumentException(
          "the duration is " + durationSeconds + "; it must be finite and not negative");
    }
  }
}
