package dev.sharpwave.signal;

/** Which mains frequency is removed, with its harmonics. */
public enum Mains {
  /** 50 Hz and 60 Hz, each on the channels where it is present. */
  AUTO,
  /** 50 Hz, on every channel. */
  HZ_50,
  /** 60 Hz, on every channel. */
  HZ_60,
  /** None. */
  OFF
}
