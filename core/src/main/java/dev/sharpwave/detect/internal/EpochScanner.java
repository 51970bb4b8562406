package dev.sharpwave.detect.internal;

import dev.sharpwave.feature.internal.Analysis;
import dev.sharpwave.feature.internal.EpochFeatures;
import dev.sharpwave.feature.internal.EpochSignal;

/** Describes each lane once a second. Seizures are judged elsewhere, over all channels. */
final class EpochScanner implements Scanner {
  /** After a break this long, a channel may be another. */
  private static final int RESTART_SECONDS = 30;

  /** How far back a second's features read. */
  private static final int REACH = Analysis.samples(2);

  private final Site site;
  private final Epochs epochs;
  private final EpochSignal signal;
  private final EpochFeatures features;
  private final long[] lastUsedFrame;
  private long index;

  EpochScanner(Site site, Epochs epochs) {
    this.site = site;
    this.epochs = epochs;
    signal = new EpochSignal(site.slope(), site.lanes());
    features = new EpochFeatures(signal, site.lanes());
    lastUsedFrame = new long[site.lanes()];
  }

  @Override
  public void step(long sample) {
    if (!signal.step(sample)) {
      return;
    }
    Outbox outbox = site.outbox();
    Epochs.Epoch epoch = epochs.at(index);
    for (int lane = 0; lane < lastUsedFrame.length; lane++) {
      epoch.usable[outbox.channel(lane)] =
          site.health().soundSince(lane, sample - REACH) && add(lane);
      if (epoch.usable[outbox.channel(lane)]) {
        float[] values = features.extract(lane);
        System.arraycopy(values, 0, epoch.features[outbox.channel(lane)], 0, values.length);
      }
    }
    if (outbox.channel(0) == 0) {
      epochs.stamp(index, sample, outbox.newestFrame());
    }
    index++;
  }

  private boolean add(int lane) {
    long frame = site.outbox().newestFrame();
    if (frame - lastUsedFrame[lane] > RESTART_SECONDS * site.outbox().rateHz()) {
      features.restart(lane);
    }
    lastUsedFrame[lane] = frame;
    return features.add(lane);
  }
}
