package dev.sharpwave.detect.internal.engine;

/** Reads one tile's bank, tick by tick. It allocates nothing. */
public interface Scanner {
  /** The clock is at this tick. The bank may be ahead, and nothing later may be read. */
  void step(long tick);
}
