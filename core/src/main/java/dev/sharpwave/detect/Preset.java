package dev.sharpwave.detect;

/** A way of finding events. A model belongs to one, and each ships with a model. */
public enum Preset {
  /** Gates, shape features and early notices. */
  DEFAULT,
  /**
   * The detector of Chaibi et al. (2023): its two bands, its selected features, and every 150 ms
   * window classified. For seizures, that of Parikh et al. (2023): its features alone, on epochs of
   * 5 s that overlap by 1 s, each judged by itself. Slower and less accurate; it is there to
   * compare with.
   */
  PAPER
}
