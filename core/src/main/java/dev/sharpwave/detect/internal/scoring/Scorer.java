package dev.sharpwave.detect.internal.scoring;

/**
 * Votes on candidates for one scanner. Training puts in a scorer that only keeps their features.
 */
public interface Scorer {
  /** The channel of a candidate that belongs to none in particular. */
  int ALL_CHANNELS = -1;

  /** What stands in for a screen that a model lacks. */
  Scorer PASSES_ALL =
      new Scorer() {
        @Override
        public float vote(float[] features, int channel, double seconds, float hz) {
          return 0;
        }

        @Override
        public float threshold() {
          return 0;
        }
      };

  /**
   * The vote, from 0 to 1, on the candidate with these features.
   *
   * @param seconds the candidate's time in the signal
   * @param hz the candidate's frequency, or NaN if it has none
   */
  float vote(float[] features, int channel, double seconds, float hz);

  /** The vote from which a candidate is positive. */
  float threshold();
}
