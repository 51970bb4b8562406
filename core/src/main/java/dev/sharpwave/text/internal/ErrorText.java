package dev.sharpwave.text.internal;

import java.util.Objects;

/** Words for an exception that the host's code threw, whose own message may throw in turn. */
public final class ErrorText {
  private ErrorText() {}

  /** The exception's class and message. It never throws. */
  public static String describe(Throwable failure) {
    try {
      return Objects.requireNonNull(failure.toString());
    } catch (Throwable unreadable) {
      return failure.getClass().getName() + ", whose message cannot be read";
    }
  }
}
