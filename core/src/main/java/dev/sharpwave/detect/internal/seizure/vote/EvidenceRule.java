package dev.sharpwave.detect.internal.seizure.vote;

import java.util.function.DoubleSupplier;

/**
 * Adds up by how much each vote exceeds the threshold, and alarms when the sum is large: Page's
 * cumulative sum. An unmistakable seizure gets there in three seconds and a faint one in thirty,
 * while a doubtful burst does not.
 */
public final class EvidenceRule implements AlarmRule {
  /**
   * @param alarmEvidence the sum that raises an alarm, in votes times seconds
   * @param sureVote what a vote has above this counts {@code sureWeight} times more
   * @param quietVote a vote that is under both this and the threshold keeps no seizure going
   */
  private record Scale(float alarmEvidence, float sureVote, float sureWeight, float quietVote) {}

  private static final Scale OF_CHANGE = new Scale(5, 0.75f, 5, 0.24f);
  private static final Scale OF_PATTERN = new Scale(36, 0.6f, 8, 1);

  /** Votes under this come and go in any background, so at no threshold do they date an onset. */
  private static final float ONSET_VOTE = 0.45f;

  /** Nor does less excess over that than this. */
  private static final float ONSET_EVIDENCE = 0.5f;

  /** By about this much the votes lag the signal. */
  private static final double LAG_SECONDS = 4;

  /** The onset is put at most this long before the first notice. */
  public static final double EARLIEST_SECONDS = 20;

  /** Votes are smoothed over about three seconds, so that a lone one keeps no seizure going. */
  private static final float SMOOTHING = 0.35f;

  /** A vote under this share of the threshold keeps no seizure going. */
  private static final float GOING_ON_SHARE = 0.6f;

  private final Scale scale;
  private final DoubleSupplier threshold;
  private final double rateHz;
  private float evidence;
  private float onsetEvidence;
  private float smoothed;
  private boolean high;
  private long frame;
  private long quietAtFrame;

  /** For votes on a change, which fade as it becomes the background. */
  public static EvidenceRule ofChange(DoubleSupplier threshold, double rateHz) {
    return new EvidenceRule(OF_CHANGE, threshold, rateHz);
  }

  /** For votes on a lasting pattern, which has minutes to prove itself if it is faint. */
  public static EvidenceRule ofPattern(DoubleSupplier threshold, double rateHz) {
    return new EvidenceRule(OF_PATTERN, threshold, rateHz);
  }

  private EvidenceRule(Scale scale, DoubleSupplier threshold, double rateHz) {
    this.scale = scale;
    this.threshold = threshold;
    this.rateHz = rateHz;
  }

  @Override
  public void add(float vote, long frame) {
    this.frame = frame;
    float excess =
        vote
            - threshold()
            + scale.sureWeight * Math.max(0, vote - Math.max(scale.sureVote, threshold()));
    evidence = Math.max(0, Math.min(scale.alarmEvidence, evidence + excess));
    smoothed += SMOOTHING * (vote - smoothed);
    high =
        Math.min(vote, smoothed)
            >= Math.max(GOING_ON_SHARE * threshold(), Math.min(threshold(), scale.quietVote));
    onsetEvidence = Math.max(0, Math.min(evidence, onsetEvidence + vote - ONSET_VOTE));
    if (onsetEvidence < ONSET_EVIDENCE) {
      quietAtFrame = frame;
    }
  }

  @Override
  public boolean isAlarm() {
    return evidence >= scale.alarmEvidence;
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
