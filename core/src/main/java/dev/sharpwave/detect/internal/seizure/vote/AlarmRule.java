package dev.sharpwave.detect.internal.seizure.vote;

/** Decides from a run of votes when a seizure has begun, and whether it goes on. */
public interface AlarmRule {
  /** Takes the next vote, and the frame at which it was cast. */
  void add(float vote, long frame);

  /** Whether the votes so far are enough for an alarm. */
  boolean isAlarm();

  /** The frame at which the seizure of that alarm seems to have begun. */
  long onsetFrame();

  /** Whether the last vote keeps a seizure going. */
  boolean goesOn();

  /** The recent votes, smoothed. */
  float confidence();

  /** A seizure is over once it has not gone on for so long. */
  double closeSeconds();

  /** A seizure that is seen to end sooner is withdrawn. */
  double shortestSeconds();

  /** Forgets the votes so far. */
  void reset();
}
