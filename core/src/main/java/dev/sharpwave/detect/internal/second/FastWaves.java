package dev.sharpwave.detect.internal.second;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.List;

/** The last two seconds of some channels' slope below 90 Hz, at the rate of the ticks. */
final class FastWaves {
  /** More than a window, a slice of a chunk and the turns together. */
  private static final int KEPT_TICKS = 640;

  /** The upper half of each float, which is enough for a level and halves the memory. */
  private final char[][] slopes;

  /** Keeps the channels of those pairs that do not lie on the scalp. */
  FastWaves(int channels, List<LocalPairs.Pair> pairs) {
    slopes = new char[channels][0];
    for (LocalPairs.Pair pair : pairs) {
      if (pair.place() != LocalPairs.Place.SCALP) {
        slopes[pair.plus()] = new char[KEPT_TICKS];
        if (pair.minus() != LocalPairs.NONE) {
          slopes[pair.minus()] = new char[KEPT_TICKS];
        }
      }
    }
  }

  /** Takes so many ticks of a tile, which must not straddle the end of the ring. */
  void add(Rows ticks, long first, int count, int firstChannel, int lanes) {
    int slot = (int) (first % KEPT_TICKS);
    float[][] rows = ticks.ring();
    int index = ticks.index(first);
    for (int lane = 0; lane < lanes; lane++) {
      char[] kept = slopes[firstChannel + lane];
      for (int i = 0; i < count && kept.length > 0; i++) {
        kept[slot + i] = (char) ((Float.floatToRawIntBits(rows[index + i][lane]) + 0x8000) >>> 16);
      }
    }
  }

  /** Fills an array with a channel's slope, up to the tick before {@code end}. */
  void read(int channel, long end, float[] out) {
    char[] kept = slopes[channel];
    int slot = Math.floorMod(end - out.length, KEPT_TICKS);
    for (int i = 0; i < out.length; i++) {
      out[i] = Float.intBitsToFloat(kept[slot] << 16);
      slot = slot + 1 == KEPT_TICKS ? 0 : slot + 1;
    }
  }
}
