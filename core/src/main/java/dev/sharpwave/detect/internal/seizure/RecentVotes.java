package dev.sharpwave.detect.internal.seizure;

import dev.sharpwave.detect.internal.seizure.vote.AlarmRule;

/** Feeds a rule and keeps its last votes, from which another rule can gather the same evidence. */
final class RecentVotes {
  private static final int KEPT = 64;

  private final AlarmRule rule;
  private final float[] votes = new float[KEPT];
  private final long[] frames = new long[KEPT];
  private long count;

  RecentVotes(AlarmRule rule) {
    this.rule = rule;
  }

  void add(float vote, long frame) {
    int slot = (int) (count++ % KEPT);
    votes[slot] = vote;
    frames[slot] = frame;
    rule.add(vote, frame);
  }

  void forget() {
    count = 0;
    rule.reset();
  }

  /** Takes another's votes, in whose count of frames this one's first is {@code originFrame}. */
  void repeat(RecentVotes earlier, long originFrame) {
    for (long i = Math.max(0, earlier.count - KEPT); i < earlier.count; i++) {
      int slot = (int) (i % KEPT);
      add(earlier.votes[slot], earlier.frames[slot] - originFrame);
    }
  }
}
