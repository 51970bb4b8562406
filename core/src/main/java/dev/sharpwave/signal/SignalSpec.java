package dev.sharpwave.signal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  private final List<String> types;
  private final Map<String, Integer> grids;

  private SignalSpec(
      double sampleRateHz, List<String> labels, List<String> types, Map<String, Integer> grids) {
    this.types = types;
    this.grids = grids;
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
    return new SignalSpec(
        sampleRateHz, List.copyOf(labels), Collections.nCopies(labels.size(), ""), Map.of());
  }

  /**
   * The same with each channel's declared type, as BIDS and LSL name them, or an empty text where
   * it is unknown. A type such as {@code EOG} or {@code MISC} keeps a channel from being searched
   * by default, and {@code SEEG} has it searched whatever its name. Types and grids take no part in
   * {@link #equals}.
   */
  public SignalSpec withTypes(List<String> types) {
    if (types.size() != labels.size()) {
      throw new IllegalArgumentException(
          "there are " + types.size() + " types for " + labels.size() + " channels");
    }
    return new SignalSpec(sampleRateHz, labels, List.copyOf(types), grids);
  }

  /**
   * The same, with a lead such as G for G1 to G64 as a grid, so that no bipolar pair crosses the
   * end of a row.
   */
  public SignalSpec withGrid(String lead, int contactsInARow) {
    if (contactsInARow < 2) {
      throw new IllegalArgumentException(
          "a row of grid " + lead + " must have at least 2 contacts, not " + contactsInARow);
    }
    Map<String, Integer> more = new LinkedHashMap<>(grids);
    more.put(lead, contactsInARow);
    return new SignalSpec(sampleRateHz, labels, types, Collections.unmodifiableMap(more));
  }

  /** Each channel's declared type, which is empty where it is unknown. */
  public List<String> types() {
    return types;
  }

  /** The contacts in a row, for each lead that is known to be a grid. */
  public Map<String, Integer> grids() {
    return grids;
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
