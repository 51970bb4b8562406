package dev.sharpwave.detect;

/** A way of finding spikes and HFOs. A model belongs to one, and each ships with a model. */
public enum Preset {
  /** Gates, shape features and early notices. */
  DEFAULT,
  /**
   * The detector of Chaibi et al. (2023): its two bands, its selected features, and every 150 ms
   * window classified. Far slower and less accurate; it is there to compare with.
   */
  PAPER
}
