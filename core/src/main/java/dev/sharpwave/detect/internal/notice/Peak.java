package dev.sharpwave.detect.internal.notice;

/**
 * The top of a wave that a classifier accepted.
 *
 * @param sample its time among the analysis samples of the slope
 * @param hz NaN unless it is an oscillation, as are the cycles
 * @param prominence how far it stands out from its channel's background
 * @param features the classifier's, if a review will need them. Nothing may change them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Peak(
    double sample, float amplitudeUv, float hz, float cycles, float prominence, float[] features) {
  public static final float[] NO_FEATURES = {};

  /** A peak of which only the time is known. */
  public static Peak at(double sample) {
    return new Peak(sample, Float.NaN, Float.NaN, Float.NaN, 0, NO_FEATURES);
  }
}
