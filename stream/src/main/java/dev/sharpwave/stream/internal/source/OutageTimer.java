package dev.sharpwave.stream.internal.source;

/** Measures the time from one connection's last frame to the next one's first. Not thread-safe. */
final class OutageTimer {
  /** How far the stamps may differ from the wall clock and still be of one clock. */
  private static final double SLACK_SECONDS = 1;

  private boolean hasFrames;
  private long lastNanos;
  private double nextStampSeconds = Double.NaN;
  private double lagSeconds;

  /** The first connection has been made, and its frames are due. */
  void onConnected() {
    if (!hasFrames) {
      lastNanos = System.nanoTime();
    }
  }

  /** Frames came; the next is due with this stamp, on this machine's clock. */
  void onFrames(long atNanos, double nextStampSeconds, double lagSeconds) {
    hasFrames = true;
    lastNanos = atNanos;
    this.nextStampSeconds = nextStampSeconds;
    this.lagSeconds = lagSeconds;
  }

  boolean hasHadFrames() {
    return hasFrames;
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
