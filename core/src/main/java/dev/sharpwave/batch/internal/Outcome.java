package dev.sharpwave.batch.internal;

import java.nio.file.Path;

/**
 * What became of one recording of a data set.
 *
 * @param message names the file and the cause, if it was passed over or failed; else empty
 */
public record Outcome(Kind kind, String message) {
  /** Of these, only a failure changes the exit status. */
  public enum Kind {
    SEARCHED,
    FINISHED_BEFORE,
    PASSED_OVER,
    FAILED
  }

  /** The line that ends a run. */
  public static String summary(int searched, int finished, int failed, Path out) {
    return "%s searched, %s skipped as finished, %s failed. Events are in %s."
        .formatted(searched, finished, failed, out);
  }
}
