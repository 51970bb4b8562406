package dev.sharpwave.detect.internal.spike;

import dev.sharpwave.detect.internal.bank.BankDesign;

/**
 * How many small sharp waves each lane has lately had. Where they are common, a larger one is only
 * the tail of them.
 */
final class Crowd {
  private static final double MEMORY_TICKS = 20 * BankDesign.TICK_RATE_HZ;

  /** In means of the background's power. Stronger peaks may be spikes, and are not counted. */
  private static final float SMALL_POWER = 45;

  private final float[] counts;
  private final long[] countedAtTick;

  Crowd(int lanes) {
    counts = new float[lanes];
    countedAtTick = new long[lanes];
  }

  /** Takes a candidate, and returns about how many small ones came in the 20 s before it. */
  float add(int lane, long tick, float salience) {
    float before =
        counts[lane] * (float) StrictMath.exp((countedAtTick[lane] - tick) / MEMORY_TICKS);
    counts[lane] = before + (salience > 0 && salience < SMALL_POWER ? 1 : 0);
    countedAtTick[lane] = tick;
    return (before + 0.5f) / (float) -StrictMath.expm1(-(tick + 1) / MEMORY_TICKS);
  }
}
