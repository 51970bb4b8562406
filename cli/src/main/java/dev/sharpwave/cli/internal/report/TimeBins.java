package dev.sharpwave.cli.internal.report;

/** The recording cut into equal steps of time, so that memory does not grow with its length. */
record TimeBins(double totalSeconds, double stepSeconds, int count) {
  private static final int MOST = 400;
  private static final int MOST_CELLS = 200_000;

  static TimeBins of(double totalSeconds, int channels) {
    int most = Math.max(10, Math.min(MOST, MOST_CELLS / channels));
    double total = Math.max(totalSeconds, 0.001);
    double step = RoundSteps.onClock(total / most);
    return new TimeBins(total, step, (int) Math.ceil(total / step - 1e-9));
  }

  int at(double seconds) {
    return Math.max(0, Math.min(count - 1, (int) (seconds / stepSeconds)));
  }

  double startSeconds(int bin) {
    return bin * stepSeconds;
  }

  /** The last bin may be cut short. */
  double lengthSeconds(int bin) {
    return Math.min(stepSeconds, totalSeconds - startSeconds(bin));
  }
}
