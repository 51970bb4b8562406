package dev.sharpwave.detect.internal.seizure.rhythm;

import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.kernel.internal.Kernels;
import dev.sharpwave.signal.internal.LocalPairs;

/**
 * Every channel's last few seconds from 0.7 to 26 Hz. Blocks write their own channels side by side,
 * and all are read once the blocks are done.
 */
final class SlowWaves {
  /** Samples a second. */
  static final int RATE_HZ = 75;

  /** More than the longest read, a slice of a chunk and the turns together. */
  private static final int KEPT_SAMPLES = 512;

  private static final int KEPT_SECONDS = 8;
  private static final int MIDDLE_RATE_HZ = 300;

  /** Two such high-passes, each at 0.6 Hz, take out drift and sweat. */
  private static final float KEEP = 0.95f;

  /** How far back a second's samples reach into the analysis signal, filters included. */
  private static final int REACH_SAMPLES = AnalysisClock.samples(1.2);

  private final float[][] waves;

  /** Each channel's power in each of the last seconds, or NaN if it was not sound all through. */
  private final float[][] powers;

  private final long[] frames = new long[KEPT_SAMPLES];
  private final long[] analysisSamples = new long[KEPT_SAMPLES];
  private long count;

  SlowWaves(int channels) {
    waves = new float[channels][KEPT_SAMPLES];
    powers = new float[KEPT_SECONDS][channels];
  }

  /** The scanner that fills a block's channels. */
  Scanner scanner(BlockContext block) {
    return new Writer(block);
  }

  /** The samples so far. */
  long count() {
    return count;
  }

  /** The newest frame that had been used when a sample was made. */
  long frameAt(long sample) {
    return frames[slot(sample)];
  }

  long analysisSampleAt(long sample) {
    return analysisSamples[slot(sample)];
  }

  /**
   * Whether both channels of a pair were sound all through the second that ends before a sample.
   */
  boolean isSound(LocalPairs.Pair pair, long end) {
    float[] power = powersBefore(end);
    return power[pair.plus()] >= 0 && (pair.minus() == LocalPairs.NONE || power[pair.minus()] >= 0);
  }

  /** By how many doublings the first channel of a sound pair had more power than the second. */
  float imbalance(LocalPairs.Pair pair, long end) {
    float[] power = powersBefore(end);
    return pair.minus() == LocalPairs.NONE
        ? 0
        : FeatureVector.log2(power[pair.plus()] / power[pair.minus()]);
  }

  private float[] powersBefore(long end) {
    return powers[(int) (end / RATE_HZ % KEPT_SECONDS)];
  }

  /** Fills an array with a pair's samples, up to the one before {@code end}. */
  void read(LocalPairs.Pair pair, long end, float[] out) {
    float[] plus = waves[pair.plus()];
    int first = slot(end - out.length);
    if (pair.minus() == LocalPairs.NONE) {
      for (int i = 0; i < out.length; i++) {
        out[i] = plus[(first + i) & (KEPT_SAMPLES - 1)];
      }
    } else {
      float[] minus = waves[pair.minus()];
      for (int i = 0; i < out.length; i++) {
        out[i] = plus[(first + i) & (KEPT_SAMPLES - 1)] - minus[(first + i) & (KEPT_SAMPLES - 1)];
      }
    }
  }

  private static int slot(long sample) {
    return (int) sample & (KEPT_SAMPLES - 1);
  }

  /** Decimates in two steps, which takes a third of the work of one. */
  private final class Writer implements Scanner {
    private final BlockContext block;
    private final Resampler first =
        new Resampler(AnalysisClock.RATE_HZ, MIDDLE_RATE_HZ, 110, 6.0 / AnalysisClock.RATE_HZ, 4);
    private final Resampler second = new Resampler(MIDDLE_RATE_HZ, RATE_HZ, 35, 0.04, 4);
    private final Rows middle;
    private final float[] slope;
    private final float[] level;
    private final float[] drift;
    private final float[] squares;
    private final SeparateSteps decimate;
    private final SeparateSteps finish;

    Writer(BlockContext block) {
      this.block = block;
      middle = new Rows(second.depth() + 1, block.lanes());
      slope = new float[block.lanes()];
      level = new float[block.lanes()];
      drift = new float[block.lanes()];
      squares = new float[block.lanes()];
      decimate = new SeparateSteps(at -> first.take(block.slope(), middle.at(at)));
      finish = new SeparateSteps(at -> second.take(middle, slope), this::store);
    }

    @Override
    public void step(long sample) {
      if (first.ready(sample)) {
        decimate.run(first.produced());
        if (second.ready(first.produced() - 1)) {
          finish.run(second.produced());
        }
      }
    }

    private void store(long at) {
      Kernels.CHOSEN.leak(level, KEEP, slope, 1);
      Kernels.CHOSEN.leak(drift, KEEP, level, 1 - KEEP);
      Outbox outbox = block.outbox();
      int firstChannel = outbox.channel(0);
      for (int lane = 0; lane < level.length; lane++) {
        float wave = level[lane] - drift[lane];
        waves[firstChannel + lane][slot(at)] = wave;
        squares[lane] += wave * wave;
      }
      if ((at + 1) % RATE_HZ == 0) {
        float[] power = powersBefore(at + 1);
        for (int lane = 0; lane < level.length; lane++) {
          boolean sound = block.health().soundSince(lane, outbox.analysisSample() - REACH_SAMPLES);
          power[firstChannel + lane] = sound ? squares[lane] + Float.MIN_NORMAL : Float.NaN;
          squares[lane] = 0;
        }
      }
      // All blocks keep the same time, so the first alone notes it.
      if (firstChannel == 0) {
        frames[slot(at)] = outbox.newestFrame();
        analysisSamples[slot(at)] = outbox.analysisSample();
        count = at + 1;
      }
    }
  }
}
