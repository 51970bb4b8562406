package dev.sharpwave.detect.internal.second;

import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.dsp.internal.Resampler;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Every channel's last few seconds from 0.7 to 26 Hz. Tiles write their own channels side by side,
 * and all are read once the tiles are done.
 */
final class SlowWaves {
  /** Samples a second. */
  static final int RATE_HZ = 75;

  static final int TICKS_PER_SAMPLE = BankDesign.TICK_RATE_HZ / RATE_HZ;

  /** More than the longest read, a slice of a chunk and the turns together. */
  private static final int KEPT_SAMPLES = 384;

  private static final int KEPT_SECONDS = 8;
  private static final Resampler FROM_TICKS =
      new Resampler(BankDesign.TICK_RATE_HZ, RATE_HZ, 35, 0.04, TICKS_PER_SAMPLE);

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

  /** What fills in a tile's channels, given each tick of the clock. */
  LongConsumer writer(SignalBank bank, LaneHealth health, Outbox outbox, @Nullable FastWaves fast) {
    return new Writer(bank, health, outbox, fast);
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
    int head = Math.min(out.length, KEPT_SAMPLES - first);
    System.arraycopy(plus, first, out, 0, head);
    System.arraycopy(plus, 0, out, head, out.length - head);
    if (pair.minus() != LocalPairs.NONE) {
      float[] minus = waves[pair.minus()];
      for (int i = 0; i < head; i++) {
        out[i] -= minus[first + i];
      }
      for (int i = head; i < out.length; i++) {
        out[i] -= minus[i - head];
      }
    }
  }

  private static int slot(long sample) {
    return Math.floorMod(sample, KEPT_SAMPLES);
  }

  private final class Writer implements LongConsumer {
    private final LaneHealth health;
    private final Outbox outbox;
    private final @Nullable FastWaves fast;
    private final Rows ticks;
    private final Rows slopes;
    private final float[] level;
    private final float[] drift;
    private final float[] squares;
    private long next;
    private long dueTick = FROM_TICKS.lastInput(0) + BankDesign.TICK_LAG;

    Writer(SignalBank bank, LaneHealth health, Outbox outbox, @Nullable FastWaves fast) {
      this.fast = fast;
      ticks = bank.ticks();
      this.health = health;
      this.outbox = outbox;
      slopes = bank.slower(FROM_TICKS);
      level = new float[health.lanes()];
      drift = new float[health.lanes()];
      squares = new float[health.lanes()];
    }

    @Override
    public void accept(long tick) {
      if (tick == dueTick) {
        store(next++);
        dueTick = FROM_TICKS.lastInput(next) + BankDesign.TICK_LAG;
      }
    }

    private void store(long at) {
      float[] slope = slopes.at(at);

      int firstChannel = outbox.channel(0);
      int slot = slot(at);
      if (fast != null) {
        fast.add(ticks, at * TICKS_PER_SAMPLE, TICKS_PER_SAMPLE, firstChannel, level.length);
      }
      for (int lane = 0; lane < level.length; lane++) {
        level[lane] = KEEP * level[lane] + slope[lane];
        drift[lane] = KEEP * drift[lane] + (1 - KEEP) * level[lane];
        float wave = level[lane] - drift[lane];
        waves[firstChannel + lane][slot] = wave;
        squares[lane] += wave * wave;
      }
      if ((at + 1) % RATE_HZ == 0) {
        float[] power = powersBefore(at + 1);
        for (int lane = 0; lane < level.length; lane++) {
          boolean sound = health.hasSlowWavesSince(lane, outbox.analysisSample() - REACH_SAMPLES);
          power[firstChannel + lane] = sound ? squares[lane] + Float.MIN_NORMAL : Float.NaN;
          squares[lane] = 0;
        }
      }
      // All tiles keep the same time, so the first alone notes it.
      if (firstChannel == 0) {
        frames[slot] = outbox.newestFrame();
        analysisSamples[slot] = outbox.analysisSample();
        count = at + 1;
      }
    }
  }
}
