package dev.sharpwave.signal;

/** How the searched channels are derived from the recorded ones. */
public enum Montage {
  /** The channels as they are. */
  AS_RECORDED,
  /** Each contact minus the next one on its electrode: HL1 and HL2 give HL1-HL2. */
  BIPOLAR,
  /** Each channel minus the mean of all channels. */
  AVERAGE
}
