package dev.sharpwave.signal;

/** How the searched channels are derived from the recorded ones. */
public enum Montage {
  /** The channels as they are. */
  AS_RECORDED,
  /**
   * Each contact minus the next one on its electrode: HL1 and HL2 give HL1-HL2. For a scalp
   * recording it is {@link #LONGITUDINAL}.
   */
  BIPOLAR,

  /** The scalp's front-to-back chains, or double banana: Fp1-F7, F7-T7 and so on. */
  LONGITUDINAL,
  /** Each channel minus the mean of all channels. */
  AVERAGE
}
