package dev.sharpwave.cli.internal.command;

import java.util.function.Supplier;

/** The command line is at fault, and not the files. The exit status is 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }

  /** Runs a step in which the library checks an option's value, and so may refuse it. */
  public static <T> T ifRefused(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}
