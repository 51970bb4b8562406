package dev.sharpwave.detect.internal.spike.scalp;

import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;

/**
 * The last seconds of every channel's slope, at half the rate of the spike path. Each tile writes
 * its own channels.
 */
public final class SlopeHistory {
  private static final int TICKS_PER_POINT = 2;

  /** Analysis samples from one point to the next. */
  static final int POINT_SAMPLES = TICKS_PER_POINT * AnalysisClock.TICK;

  /** Holds what a review reads, an event's delay, and the slice by which a tile may be ahead. */
  private static final int POINTS = 1024;

  private final float[][] channels;

  public SlopeHistory(int channelCount) {
    channels = new float[channelCount][POINTS];
  }

  static int points(double seconds) {
    return (int) Math.round(seconds * AnalysisClock.RATE_HZ / POINT_SAMPLES);
  }

  /** The scanner that adds a tile's channels. A lane without a sound signal is kept as silent. */
  public Scanner scanner(TileContext tile) {
    Rows slope = tile.bank().ticks().keep(1);
    LaneHealth health = tile.health();
    int firstChannel = tile.outbox().channel(0);
    return present -> {
      long tick = present - BankDesign.TICK_LAG;
      if (tick >= 0 && tick % TICKS_PER_POINT == 0) {
        int point = (int) (tick / TICKS_PER_POINT) & (POINTS - 1);
        float[] now = slope.at(tick);
        float[] before = slope.at(tick - 1);
        for (int lane = 0; lane < health.lanes(); lane++) {
          boolean sound = health.soundSince(lane, tick * AnalysisClock.TICK);
          channels[firstChannel + lane][point] = sound ? now[lane] + before[lane] : 0;
        }
      }
    };
  }

  int channelCount() {
    return channels.length;
  }

  /** Fills {@code out} with one channel's points from {@code first} on. */
  void gather(int channel, long first, float[] out) {
    int start = (int) first & (POINTS - 1);
    int head = Math.min(out.length, POINTS - start);
    System.arraycopy(channels[channel], start, out, 0, head);
    System.arraycopy(channels[channel], 0, out, head, out.length - head);
  }
}
