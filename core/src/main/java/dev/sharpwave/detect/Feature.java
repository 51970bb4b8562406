package dev.sharpwave.detect;

/**
 * A measure of your own, taken of each candidate spike and HFO for a classifier that names it.
 *
 * <p>It is called on the detector's threads, which may be several at once, a few times a second for
 * each channel. It should neither block nor allocate.
 */
@FunctionalInterface
public interface Feature {
  /**
   * Measures a candidate. NaN rejects it.
   *
   * @param microvolts 150 ms of its channel after the montage, resampled, without mains hum and
   *     with a mean of zero. The candidate is in the middle, or later if the rest has not arrived
   *     yet. The array is the detector's, and must be neither changed nor kept
   */
  float of(float[] microvolts, double sampleRateHz);
}
