package dev.sharpwave.signal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rate and channels of a signal whose samples are in microvolts. Immutable, and so safe for any
 * thread; it copies the labels.
 */
public final class SignalSpec {
  /** The most channels that a signal may have. */
  public static final int MAX_CHANNELS = 16_384;

  /** The highest sample rate that a signal may have. */
  public static final double MAX_RATE_HZ = 200_000;

  private final double sampleRateHz;
  private final List<String> labels;

  private SignalSpec(double sampleRateHz, List<String> labels) {
    this.sampleRateHz = sampleRateHz;
    this.labels = labels;
  }

  /**
   * Describes a signal with one label for each channel, in the order of the samples in a frame.
   *
   * @throws IllegalArgumentException if the rate or the number of channels is out of range
   */
  public static SignalSpec of(double sampleRateHz, List<String> labels) {
    if (!(sampleRateHz > 0 && sampleRateHz <= MAX_RATE_HZ)) {
      throw new IllegalArgumentException(
          "the sample rate is "
              + sampleRateHz
              + " Hz; it must be above 0 and at most "
              + (long) MAX_RATE_HZ);
    }
    if (labels.isEmpty() || labels.size() > MAX_CHANNELS) {
      throw new IllegalArgumentException(
          "the signal has " + labels.size() + " channels; it must have 1 to " + MAX_CHANNELS);
    }
    return new SignalSpec(sampleRateHz, List.copyOf(labels));
  }

  /** Frames a second. A frame is one sample of every channel. */
  public double sampleRateHz() {
    return sampleRateHz;
  }

  /** The channels' labels, in frame order. */
  public List<String> labels() {
    return labels;
  }

  /** The number of samples in a frame. */
  public int channelCount() {
    return labels.size();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SignalSpec that
        && sampleRateHz == that.sampleRateHz
        && labels.equals(that.labels);
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(sampleRateHz) + labels.hashCode();
  }

  @Override
  public String toString() {
    return labels.size() + " channels at " + sampleRateHz + " Hz";
  }
}
