package dev.sharpwave.detect.internal.seizure.epoch;

import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.feature.internal.AnalysisClock;

/** Describes each lane once a second. Seizures are judged elsewhere, over all channels. */
final class EpochScanner implements Scanner {

  /** After a break this long, a channel may be another, and learns its background anew. */
  private static final int RESTART_SECONDS = 30;

  /** How far back a second's features read, from the last channel's turn. */
  private static final int REACH = AnalysisClock.samples(2.3);

  private final TileContext tile;
  private final Epochs epochs;
  private final EpochSignal signal;
  private final EpochFeatures features;
  private final long[] lastUsedFrame;
  private long index;

  EpochScanner(TileContext tile, Epochs epochs) {
    this.tile = tile;
    this.epochs = epochs;
    signal = new EpochSignal(tile.bank());
    features = new EpochFeatures(epochs.lanes, tile.outbox().channel(0));
    lastUsedFrame = new long[tile.lanes()];
  }

  @Override
  public void step(long tick) {
    long sample = tick * AnalysisClock.TICK;
    if (!signal.step(tick) || signal.sinceSecond() >= EpochSignal.KEPT) {
      return;
    }
    // The channels take turns, or every chunk would wait for all of them once a second.
    int turn = signal.sinceSecond();
    Outbox outbox = tile.outbox();
    Epochs.Epoch epoch = epochs.at(index);
    int first = Math.floorMod(turn - outbox.channel(0), EpochSignal.KEPT);
    for (int lane = first; lane < lastUsedFrame.length; lane += EpochSignal.KEPT) {
      int channel = outbox.channel(lane);
      epoch.usable[channel] = tile.health().hasSlowWavesSince(lane, sample - REACH) && add(lane);
      if (epoch.usable[channel]) {
        float[] values = features.extract(lane);
        System.arraycopy(values, 0, epoch.features[channel], 0, values.length);
      }
    }
    if (turn == EpochSignal.KEPT - 1) {
      if (outbox.channel(0) == 0) {
        epochs.stamp(index, sample, outbox.newestFrame());
      }
      index++;
    }
  }

  private boolean add(int lane) {
    long frame = tile.outbox().newestFrame();
    double restartFrames = RESTART_SECONDS * tile.outbox().rateHz();
    boolean inSeizure = Math.abs(epochs.lostInSeizureAtFrame - lastUsedFrame[lane]) < restartFrames;
    if (frame - lastUsedFrame[lane] > restartFrames && !inSeizure) {
      features.restart(lane);
    }
    lastUsedFrame[lane] = frame;
    return features.add(signal, lane);
  }
}
