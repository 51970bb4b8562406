package dev.sharpwave.simulate.internal;

import java.util.SplittableRandom;

/** Seeded draws that are the same on every machine. */
public final class RandomDraws {
  private static final double UNIT_VARIANCE = Math.sqrt(3) / 0x10000;

  private final SplittableRandom random;

  public RandomDraws(long seed) {
    random = new SplittableRandom(seed);
  }

  /** An independent sequence. */
  public RandomDraws fork() {
    return new RandomDraws(random.nextLong());
  }

  public double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Uniform in the logarithm. */
  public double logUniform(double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  public int sign() {
    return chance(0.5) ? 1 : -1;
  }

  /** Nearly Gaussian with unit variance, and Gaussian once filtered: four uniforms added up. */
  public double noise() {
    long bits = random.nextLong();
    long sum = (bits & 0xffff) + (bits >>> 16 & 0xffff) + (bits >>> 32 & 0xffff) + (bits >>> 48);
    return (sum - 2 * 0xffff) * UNIT_VARIANCE;
  }
}
