package dev.sharpwave.signal.internal;

import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Turns recorded frames into a montage's frames. Immutable, so threads may share one. */
public final class Derivation {
  /** No amplifier gives a kilovolt. Such a sample, like a NaN, is a fault. */
  public static final float LARGEST_UV = 1e9f;

  private final Montage montage;
  private final SignalSpec recorded;
  private final int recordedChannels;
  private final SignalSpec output;
  private final List<String> rejected;
  private final List<String> unused;
  private final List<String> warnings;
  private final int[] plus;
  private final int[] minus;
  private final int[][] channelsOf;

  private Derivation(
      Montage montage, SignalSpec recorded, Predicate<String> wanted, List<String> ownPairs) {
    this.montage = montage;
    this.recorded = recorded;
    recordedChannels = recorded.channelCount();
    List<String> all = recorded.labels();
    int[] kept = IntStream.range(0, all.size()).filter(c -> wanted.test(all.get(c))).toArray();
    List<String> labels = Arrays.stream(kept).mapToObj(all::get).toList();
    rejected = all.stream().filter(wanted.negate()).toList();
    if (kept.length == 0) {
      throw new IllegalArgumentException(
          "no channel is EEG, going by their types and by labels such as '" + all.get(0) + "'");
    }
    if (montage == Montage.AVERAGE && kept.length < 2) {
      throw new IllegalArgumentException(
          "an average montage needs at least 2 channels, and the signal has 1");
    }
    if (montage == Montage.BIPOLAR || montage == Montage.LONGITUDINAL) {

      Pairs pairs =
          !ownPairs.isEmpty()
              ? OwnPairs.of(labels, ownPairs)
              : montage == Montage.LONGITUDINAL
                  ? LongitudinalPairs.of(labels)
                  : BipolarPairs.of(labels, recorded.grids());
      warnings = pairs.warnings();
      output =
          SignalSpec.of(
              recorded.sampleRateHz(), pairs.pairs().stream().map(Pairs.Pair::label).toList());
      unused = pairs.unused();
      plus = pairs.pairs().stream().mapToInt(pair -> kept[pair.plus()]).toArray();
      minus =
          pairs.pairs().stream()
              .mapToInt(pair -> pair.minus() == Pairs.NONE ? Pairs.NONE : kept[pair.minus()])
              .toArray();
    } else {
      output = SignalSpec.of(recorded.sampleRateHz(), labels);
      unused = List.of();
      warnings = List.of();
      plus = kept;
      minus = new int[0];
    }
    channelsOf = new int[recordedChannels][0];
    for (int channel = 0; channel < plus.length; channel++) {
      for (int contact : contactsOf(channel)) {
        int[] more = Arrays.copyOf(channelsOf[contact], channelsOf[contact].length + 1);
        more[more.length - 1] = channel;
        channelsOf[contact] = more;
      }
    }
  }

  /**
   * Works out a montage of the channels that are EEG, from their labels.
   *
   * @throws IllegalArgumentException if the channels do not allow it
   */
  public static Derivation of(SignalSpec recorded, Montage montage) {
    return of(recorded, montage, ChannelRole.eegOf(recorded));
  }

  /** The same for the channels whose labels are {@code wanted}. */
  public static Derivation of(SignalSpec recorded, Montage montage, Predicate<String> wanted) {
    return new Derivation(montage, recorded, wanted, List.of());
  }

  /** A montage of listed pairs, which may name any recorded channel. */
  public static Derivation ofPairs(SignalSpec recorded, List<String> pairs) {
    return new Derivation(Montage.BIPOLAR, recorded, label -> true, pairs);
  }

  /** The recorded channels that this montage uses, as they are. */
  public Derivation contacts() {
    return of(
        recorded,
        Montage.AS_RECORDED,
        label -> channelsOf[recorded.labels().indexOf(label)].length > 0);
  }

  /** The derived signal. */
  public SignalSpec output() {
    return output;
  }

  /** The montage that it derives. */
  public Montage montage() {
    return montage;
  }

  /** How many channels a recorded frame holds. */
  public int recordedChannels() {
    return recordedChannels;
  }

  /** The recorded channels that a derived one is named for: a pair, or else one. */
  public int[] contactsOf(int channel) {
    return minus.length == 0 || minus[channel] == Pairs.NONE
        ? new int[] {plus[channel]}
        : new int[] {plus[channel], minus[channel]};
  }

  /** The derived channels that are named for a recorded one. The array must not be changed. */
  public int[] channelsOf(int recordedChannel) {
    return channelsOf[recordedChannel];
  }

  /** Whether {@link #apply} only copies, so that a caller may do without it. */
  public boolean isIdentity() {
    return montage == Montage.AS_RECORDED && rejected.isEmpty();
  }

  /** What is doubtful about the pairs. */
  public List<String> warnings() {
    return warnings;
  }

  /** The recorded labels that were not wanted. */
  public List<String> rejected() {
    return rejected;
  }

  /** The wanted labels that are in no derived channel. */
  public List<String> unused() {
    return unused;
  }

  /**
   * Derives {@code frames} interleaved frames, from {@code firstFrame} of {@code in}, into the
   * start of {@code out}, which must be another array. Allocates nothing.
   */
  public void apply(float[] in, int firstFrame, int frames, float[] out) {
    for (int f = 0; f < frames; f++) {
      int from = (firstFrame + f) * recordedChannels;
      switch (montage) {
        case AS_RECORDED -> pick(in, from, out, f * plus.length);
        case BIPOLAR, LONGITUDINAL -> subtractNeighbours(in, from, out, f * plus.length);
        case AVERAGE -> subtractMean(in, from, out, f * plus.length);
      }
    }
  }

  private void pick(float[] in, int from, float[] out, int to) {
    for (int c = 0; c < plus.length; c++) {
      out[to + c] = in[from + plus[c]];
    }
  }

  private void subtractNeighbours(float[] in, int from, float[] out, int to) {
    for (int c = 0; c < plus.length; c++) {
      out[to + c] = in[from + plus[c]] - (minus[c] == Pairs.NONE ? 0 : in[from + minus[c]]);
    }
  }

  private void subtractMean(float[] in, int from, float[] out, int to) {
    double sum = 0;
    int count = 0;
    for (int channel : plus) {
      float sample = in[from + channel];
      if (Math.abs(sample) <= LARGEST_UV) {
        sum += sample;
        count++;
      }
    }
    double mean = count == 0 ? 0 : sum / count;
    for (int c = 0; c < plus.length; c++) {
      out[to + c] = (float) (in[from + plus[c]] - mean);
    }
  }
}
