package dev.sharpwave.detect.internal.seizure.vote;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** The rule of the paper's preset and of older models: the mean of the last few votes. */
public final class MeanVoteRule implements AlarmRule {
  /** A seizure goes on while the vote is above this share of the threshold. */
  private static final float GOING_ON_SHARE = 0.6f;

  /** By about this much the votes lag the signal. */
  private static final double LAG_SECONDS = 3;

  /** The onset is put at most this long before the first notice. */
  private static final double EARLIEST_SECONDS = 12;

  private final DoubleSupplier threshold;
  private final double rateHz;
  private final float[] votes;
  private int next;
  private float mean;
  private long frame;
  private long roseAtFrame = -1;

  /** A rule on the mean of so many votes. With one, as in the paper, there is no duration rule. */
  public MeanVoteRule(int count, DoubleSupplier threshold, double rateHz) {
    this.threshold = threshold;
    this.rateHz = rateHz;
    votes = new float[count];
  }

  @Override
  public void add(float vote, long frame) {
    this.frame = frame;
    votes[next] = vote;
    next = (next + 1) % votes.length;
    mean = 0;
    for (float each : votes) {
      mean += each / votes.length;
    }
    roseAtFrame = vote < GOING_ON_SHARE * threshold() ? -1 : roseAtFrame < 0 ? frame : roseAtFrame;
  }

  @Override
  public boolean isAlarm() {
    return goesOn() && mean >= threshold();
  }

  @Override
  public long onsetFrame() {
    return Math.max(
        frame - Math.round(EARLIEST_SECONDS * rateHz),
        roseAtFrame - Math.round(LAG_SECONDS * rateHz));
  }

  @Override
  public boolean goesOn() {
    return roseAtFrame >= 0;
  }

  @Override
  public float confidence() {
    return mean;
  }

  @Override
  public double closeSeconds() {
    return 15;
  }

  /** The 10 s that make a discharge a seizure, and the 4 by which these votes linger. */
  @Override
  public double shortestSeconds() {
    return votes.length == 1 ? 0 : 14;
  }

  @Override
  public void reset() {
    Arrays.fill(votes, 0);
    roseAtFrame = -1;
  }

  /** Read each time, since a host may change the sensitivity. */
  private float threshold() {
    return (float) threshold.getAsDouble();
  }
}
