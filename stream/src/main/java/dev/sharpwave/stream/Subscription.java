package dev.sharpwave.stream;

/**
 * One listener's place in a pipeline. Any thread may call it, and nothing here blocks. Only
 * Sharpwave implements this interface, which may gain methods.
 */
public interface Subscription {
  /** Discards what is queued and ends the listener's thread. A callback under way runs on. */
  void cancel();

  /** Notices and statuses that this listener was too slow to get. */
  long missedNotices();
}
