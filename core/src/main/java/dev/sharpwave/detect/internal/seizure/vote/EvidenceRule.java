package dev.sharpwave.detect.internal.seizure.vote;

import java.util.function.DoubleSupplier;

/**
 * Adds up by how much each vote exceeds the threshold, and alarms when the sum is large: Page's
 * cumulative sum. An unmistakable seizure gets there in three seconds and a faint one in thirty,
 * while a doubtful burst does not.
 */
public final class EvidenceRule implements AlarmRule {
  /** The sums that raise an alarm, in votes times seconds. */
  private static final float CHANGE_EVIDENCE = 5;

  private static final float PATTERN_EVIDENCE = 12;

  /** What a vote has above this counts so many times more. */
  private static final float SURE_VOTE = 0.75f;

  private static final float SURE_WEIGHT = 5;

  /** Less evidence than this comes and goes in any background, and does not date an onset. */
  private static final float ONSET_EVIDENCE = 1;

  /** By about this much the votes lag the signal. */
  private static final double LAG_SECONDS = 4;

  /** The onset is put at most this long before the first notice. */
  public static final double EARLIEST_SECONDS = 20;

  /** Votes are smoothed over about three seconds, so that a lone one keeps no seizure going. */
  private static final float SMOOTHING = 0.35f;

  /** A seizure goes on while the smoothed vote is above this share of the threshold. */
  private static final float GOING_ON_SHARE = 0.6f;

  private final float alarmEvidence;
  private final DoubleSupplier threshold;
  private final double rateHz;
  private float evidence;
  private float smoothed;
  private boolean high;
  private long frame;
  private long quietAtFrame;

  /** For votes on a change, which fade as it becomes the background. */
  public static EvidenceRule ofChange(DoubleSupplier threshold, double rateHz) {
    return new EvidenceRule(CHANGE_EVIDENCE, threshold, rateHz);
  }

  /** For votes on a lasting pattern, which has time to prove itself. */
  public static EvidenceRule ofPattern(DoubleSupplier threshold, double rateHz) {
    return new EvidenceRule(PATTERN_EVIDENCE, threshold, rateHz);
  }

  private EvidenceRule(float alarmEvidence, DoubleSupplier threshold, double rateHz) {
    this.alarmEvidence = alarmEvidence;
    this.threshold = threshold;
    this.rateHz = rateHz;
  }

  @Override
  public void add(float vote, long frame) {
    this.frame = frame;
    float excess =
        vote - threshold() + SURE_WEIGHT * Math.max(0, vote - Math.max(SURE_VOTE, threshold()));
    evidence = Math.max(0, Math.min(alarmEvidence, evidence + excess));
    smoothed += SMOOTHING * (vote - smoothed);
    high = Math.min(vote, smoothed) >= GOING_ON_SHARE * threshold();
    if (evidence < ONSET_EVIDENCE) {
      quietAtFrame = frame;
    }
  }

  @Override
  public boolean isAlarm() {
    return evidence >= alarmEvidence;
  }

  @Override
  public long onsetFrame() {
    return Math.max(
        frame - Math.round(EARLIEST_SECONDS * rateHz),
        quietAtFrame - Math.round(LAG_SECONDS * rateHz));
  }

  @Override
  public boolean goesOn() {
    return high;
  }

  @Override
  public float confidence() {
    return smoothed;
  }

  /** Long seizures wax and wane, and pause for up to half a minute. */
  @Override
  public double closeSeconds() {
    return 30;
  }

  /** What makes a discharge a seizure. */
  @Override
  public double shortestSeconds() {
    return 10;
  }

  @Override
  public void reset() {
    evidence = 0;
    smoothed = 0;
  }

  /** Read each time, since a host may change the sensitivity. */
  private float threshold() {
    return (float) threshold.getAsDouble();
  }
}
