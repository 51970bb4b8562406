package dev.sharpwave.detect;

/**
 * One band of one channel over 150 ms. The signal is that of the montage, at its own rate, less the
 * mains hum that {@link Detector.Builder#mains} says to remove. It is band-passed by a causal
 * Butterworth filter of order 4, and its envelope is that of the Hilbert transform. Times are
 * corrected for the delay at the band's centre.
 *
 * <p>The object is reused, so that nothing is allocated for a window: read it within the call, and
 * do not keep it. Windows come in order of onset, then of channel, then of band, and are the same
 * for any chunks. Only Sharpwave implements this interface, which may gain methods.
 */
public interface Window {
  /** The first frame, which is a whole number of hops from the start of the signal. */
  long onsetFrame();

  /** {@link #onsetFrame} in seconds. */
  double onsetSeconds();

  /** The channel's label, after the montage. */
  String channel();

  /** The channel's position in {@link Detector#channels()}. */
  int channelIndex();

  /** The band's lower edge. */
  double lowHz();

  /** The band's upper edge. */
  double highHz();

  /** The root mean square. */
  float rmsUv();

  /** The envelope's mean. */
  float envelopeMeanUv();

  /** The envelope's greatest value. */
  float envelopeMaxUv();

  /** The instantaneous frequency, as a mean in which each instant weighs as its power does. */
  float frequencyHz();

  /** The sum of the sizes of all steps from one sample to the next. */
  float lineLengthUv();

  /**
   * The envelope's mean over its running median in about the last 6 s. Background gives about 1.
   */
  float envelopeOverBaseline();

  /**
   * Whether a frame in it, or within the filters' reach of it, was missing, invalid, bridged or
   * blanked. Its values are then not to be trusted. A window that is all gap is not given at all.
   */
  boolean touchesGap();

  /**
   * One of the features F1 to F13 of Chaibi et al. (2023), by its number.
   *
   * @throws IllegalStateException without {@link WindowOptions#withPaperFeatures}
   */
  float paperFeature(int number);
}
