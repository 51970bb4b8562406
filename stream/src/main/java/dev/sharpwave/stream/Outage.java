package dev.sharpwave.stream;

/** Measures the time from one connection's last frame to the next one's first. For one thread. */
final class Outage {
  /** How far the stamps may differ from the wall clock and still be of one clock. */
  private static final double SLACK_SECONDS = 1;

  private boolean heard;
  private long lastNanos;
  private double nextStampSeconds = Double.NaN;
  private double lagSeconds;

  /** The first connection has been made, and its frames are due. */
  void expect() {
    if (!heard) {
      lastNanos = System.nanoTime();
    }
  }

  /** Frames came; the next is due with this stamp, on this machine's clock. */
  void heard(long atNanos, double nextStampSeconds, double lagSeconds) {
    heard = true;
    lastNanos = atNanos;
    this.nextStampSeconds = nextStampSeconds;
    this.lagSeconds = lagSeconds;
  }

  boolean hasHeard() {
    return heard;
  }

  double silentSeconds() {
    return (System.nanoTime() - lastNanos) / 1e9;
  }

  /** The length of an outage that has just ended with {@code chunkSeconds} of signal. */
  double seconds(double firstStampSeconds, double chunkSeconds) {
    double byWall = Math.max(0, silentSeconds() - chunkSeconds);
    double byStamps = firstStampSeconds - nextStampSeconds;
    // The stamps are exact, unless the restart has reset their clock. If we had fallen behind, what
    // was waiting for us is lost too.
    boolean oneClock =
        byStamps >= Math.max(0, byWall - SLACK_SECONDS)
            && byStamps <= byWall + lagSeconds + SLACK_SECONDS;
    return oneClock ? byStamps : byWall;
  }
}
