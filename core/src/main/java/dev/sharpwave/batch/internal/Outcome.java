package dev.sharpwave.batch.internal;

import dev.sharpwave.io.internal.reader.NotARecording;
import java.io.InterruptedIOException;
import java.nio.file.Path;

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

  /** What a failure on a recording amounts to, unless it was an interrupt. */
  static Outcome of(Throwable e, Path recording, boolean mayBeOtherText)
      throws InterruptedException {
    if (Thread.interrupted() || e instanceof InterruptedIOException) {
      throw new InterruptedException();
    } else if (e instanceof NotARecording && mayBeOtherText) {
      return new Outcome(Kind.NOT_A_RECORDING, "skipped " + e.getMessage());
    }
    String cause =
        e instanceof OutOfMemoryError ? "Java ran out of memory" : String.valueOf(e.getMessage());
    return new Outcome(
        Kind.FAILED, cause.startsWith(recording.toString()) ? cause : recording + ": " + cause);
  }
}
