package dev.sharpwave.detect.internal.seizure.epoch;

import java.util.List;
import java.util.stream.Stream;

/**
 * Every channel's features for the last few seconds. Tiles write their own channels, side by side,
 * and the {@link EpochVotes} reads them all once the tiles are done.
 */
final class Epochs {
  /** More than the seconds in one slice of a chunk. */
  private static final int SLOTS = 8;

  /** One second's features. */
  static final class Epoch {
    final float[][] features;
    final boolean[] usable;
    long analysisSample;
    long newestFrame;

    Epoch(int channels, int featureCount) {
      features = new float[channels][featureCount];
      usable = new boolean[channels];
    }
  }

  final EpochFeatures.Lane[] lanes;
  private final List<String> names;
  private final Epoch[] slots;
  private long count;

  /** Backgrounds that were in use just before this frame are kept, however long the break. */
  long lostInSeizureAtFrame = Long.MIN_VALUE / 2;

  Epochs(int channels) {
    lanes =
        Stream.generate(EpochFeatures.Lane::new).limit(channels).toArray(EpochFeatures.Lane[]::new);
    names = new EpochFeatures(lanes, 0).names();
    slots =
        Stream.generate(() -> new Epoch(channels, names.size())).limit(SLOTS).toArray(Epoch[]::new);
  }

  List<String> names() {
    return names;
  }

  Epoch at(long index) {
    return slots[(int) (index % SLOTS)];
  }

  long count() {
    return count;
  }

  /** Called by the first tile alone, since all keep the same time. */
  void stamp(long index, long analysisSample, long newestFrame) {
    at(index).analysisSample = analysisSample;
    at(index).newestFrame = newestFrame;
    count = index + 1;
  }
}
