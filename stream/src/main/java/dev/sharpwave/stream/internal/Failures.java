package dev.sharpwave.stream.internal;

import dev.sharpwave.text.internal.ErrorText;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Describes and logs failures without ever throwing. An exception's message and the logger are both
 * the host's code, and neither may end one of the pipeline's threads.
 */
public final class Failures {
  private static final System.Logger LOG = System.getLogger("dev.sharpwave.stream.Pipeline");

  private Failures() {}

  /** The message alone if the exception is of a kind that is written for users. */
  public static String explain(Throwable failure) {
    String text = ErrorText.describe(failure);
    String prefix = failure.getClass().getName() + ": ";
    boolean forUsers =
        failure instanceof IOException || failure instanceof IllegalArgumentException;
    return forUsers && text.startsWith(prefix) ? text.substring(prefix.length()) : text;
  }

  @SuppressWarnings("EmptyCatch")
  public static void log(System.Logger.Level level, String message, @Nullable Throwable failure) {
    try {
      LOG.log(level, message, failure);
    } catch (Throwable loggerFailed) {
      // There is nowhere left to log this. What matters is also sent as a status.
    }
  }
}
