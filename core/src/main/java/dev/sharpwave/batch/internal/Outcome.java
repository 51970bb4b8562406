package dev.sharpwave.batch.internal;

/**
 * What became of one recording of a data set.
 *
 * @param message names the file and the cause, if it is no recording or failed; else empty
 */
public record Outcome(Kind kind, String message) {
  /** Of these, only a failure changes the exit status. */
  public enum Kind {
    SEARCHED,
    FINISHED_BEFORE,
    NOT_A_RECORDING,
    FAILED
  }
}
