package dev.sharpwave.cli.internal.report;

/** When a detector begins to search, and begins again after a gap. No status says so. */
final class WarmUp {
  static final double SECONDS = 2;
  static final double SETTLE_SECONDS = 0.4;
  private static final double LONG_GAP_SECONDS = 2;

  private double signalFromSeconds;
  private double gapSeconds;
  private double learnedSeconds;

  /** Takes in the next gap, and returns the time at which searching resumes. */
  double after(double startSeconds, double lengthSeconds) {
    double runSeconds = startSeconds - signalFromSeconds;
    learnedSeconds += Math.max(0, runSeconds - SETTLE_SECONDS);
    gapSeconds = lengthSeconds + (runSeconds < 1e-9 ? gapSeconds : 0);
    if (gapSeconds > LONG_GAP_SECONDS) {
      learnedSeconds = 0;
    }
    signalFromSeconds = startSeconds + lengthSeconds;
    return signalFromSeconds + Math.max(SETTLE_SECONDS, SECONDS - learnedSeconds);
  }
}
