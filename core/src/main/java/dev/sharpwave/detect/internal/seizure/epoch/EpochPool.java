package dev.sharpwave.detect.internal.seizure.epoch;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Pools an epoch's features over the channels, so that one model serves any number of them: their
 * mean over all, and over the few with the strongest rhythm, where a focal seizure shows.
 */
final class EpochPool {
  private static final int MOST_LEADERS = 4;
  private static final int CHANNELS_PER_LEADER = 5;

  private final List<String> names;
  private final int featureCount;
  private final int strength;
  private final float[] pooled;
  private final int[] leaders = new int[MOST_LEADERS];
  private int leading;

  EpochPool(List<String> channelFeatures) {
    featureCount = channelFeatures.size();
    strength = channelFeatures.indexOf(EpochFeatures.STRENGTH);
    names =
        Stream.of("", "leading_")
            .flatMap(prefix -> channelFeatures.stream().map(name -> prefix + name))
            .toList();
    pooled = new float[names.size()];
  }

  List<String> names() {
    return names;
  }

  float[] features() {
    return pooled;
  }

  /** The channel with the strongest rhythm in the last epoch. */
  int leader() {
    return leaders[0];
  }

  /** Names the few channels with the strongest rhythm in the last epoch, strongest first. */
  void listLeaders(IntConsumer channels) {
    for (int i = 0; i < leading; i++) {
      channels.accept(leaders[i]);
    }
  }

  /** Pools the usable channels, and returns how many there were. */
  int pool(Epochs.Epoch epoch) {
    Arrays.fill(pooled, 0);
    int usable = 0;
    for (int channel = 0; channel < epoch.usable.length; channel++) {
      if (epoch.usable[channel]) {
        add(epoch.features[channel], 0);
        rank(epoch, channel, Math.min(usable++, MOST_LEADERS));
      }
    }
    leading = Math.min(usable, Math.max(1, Math.min(MOST_LEADERS, usable / CHANNELS_PER_LEADER)));
    for (int i = 0; i < leading; i++) {
      add(epoch.features[leaders[i]], featureCount);
    }
    for (int i = 0; i < featureCount; i++) {
      pooled[i] /= usable;
      pooled[featureCount + i] /= leading;
    }
    return usable;
  }

  private void add(float[] features, int first) {
    for (int i = 0; i < features.length; i++) {
      pooled[first + i] += features[i];
    }
  }

  private void rank(Epochs.Epoch epoch, int channel, int ranked) {
    int at = ranked;
    for (;
        at > 0 && epoch.features[channel][strength] > epoch.features[leaders[at - 1]][strength];
        at--) {
      if (at < MOST_LEADERS) {
        leaders[at] = leaders[at - 1];
      }
    }
    if (at < MOST_LEADERS) {
      leaders[at] = channel;
    }
  }
}
