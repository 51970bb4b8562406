package dev.sharpwave.signal.internal;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import java.util.List;
import java.util.Objects;

/** Turns recorded frames into a montage's frames. Immutable, so threads may share one. */
public final class Derivation {
  // No amplifier gives a kilovolt. Such a sample, like a NaN, must not spoil the other channels.
  private static final float LARGEST_AVERAGED_MICROVOLTS = 1e9f;

  private final Montage montage;
  private final int recordedChannels;
  private final SignalSpec output;
  private final List<String> unused;
  private final int[] plus;
  private final int[] minus;

  private Derivation(Montage montage, SignalSpec recorded) {
    this.montage = montage;
    recordedChannels = recorded.channelCount();
    if (montage == Montage.BIPOLAR) {
      var pairs = BipolarPairs.of(recorded.labels());
      output = SignalSpec.of(recorded.sampleRateHz(), pairs.labels());
      unused = pairs.unused();
      plus = pairs.plus();
      minus = pairs.minus();
    } else {
      output = recorded;
      unused = List.of();
      plus = new int[0];
      minus = plus;
    }
  }

  /**
   * Works out a montage from a signal's labels.
   *
   * @throws IllegalArgumentException if the channels do not allow it
   */
  public static Derivation of(SignalSpec recorded, Montage montage) {
    if (montage == Montage.AVERAGE && recorded.channelCount() < 2) {
      throw new IllegalArgumentException(
          "an average montage needs at least 2 channels, and the signal has 1");
    }
    return new Derivation(Objects.requireNonNull(montage, "montage"), recorded);
  }

  /** The derived signal. */
  public SignalSpec output() {
    return output;
  }

  /** Whether {@link #apply} only copies, so that a caller may do without it. */
  public boolean isIdentity() {
    return montage == Montage.AS_RECORDED;
  }

  /** The recorded labels that are in no derived channel. */
  public List<String> unused() {
    return unused;
  }

  /**
   * Derives {@code frames} interleaved frames, from {@code firstFrame} of {@code in}, into the
   * start of {@code out}, which must be another array. Allocates nothing.
   */
  public void apply(float[] in, int firstFrame, int frames, float[] out) {
    int from = firstFrame * recordedChannels;
    switch (montage) {
      case AS_RECORDED -> System.arraycopy(in, from, out, 0, frames * recordedChannels);
      case BIPOLAR -> {
        for (int f = 0; f < frames; f++) {
          subtractNeighbours(in, from + f * recordedChannels, out, f * plus.length);
        }
      }
      case AVERAGE -> {
        for (int f = 0; f < frames; f++) {
          subtractMean(in, from + f * recordedChannels, out, f * recordedChannels);
        }
      }
    }
  }

  private void subtractNeighbours(float[] in, int from, float[] out, int to) {
    for (int c = 0; c < plus.length; c++) {
      out[to + c] = in[from + plus[c]] - in[from + minus[c]];
    }
  }

  private void subtractMean(float[] in, int from, float[] out, int to) {
    double sum = 0;
    int count = 0;
    for (int c = 0; c < recordedChannels; c++) {
      float sample = in[from + c];
      if (Math.abs(sample) <= LARGEST_AVERAGED_MICROVOLTS) {
        sum += sample;
        count++;
      }
    }
    double mean = count == 0 ? 0 : sum / count;
    for (int c = 0; c < recordedChannels; c++) {
      out[to + c] = (float) (in[from + c] - mean);
    }
  }
}
