package dev.sharpwave.detect.internal.engine;

/** Searches the lanes of one block, sample by sample. It allocates nothing. */
public interface Scanner {
  /** The front end has stored this analysis sample. */
  void step(long sample);
}
