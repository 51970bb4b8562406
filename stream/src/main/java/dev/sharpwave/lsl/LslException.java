package dev.sharpwave.lsl;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An LSL operation failed. The message is written for the user; {@link #reason} is for code. */
public final class LslException extends IOException {
  private static final long serialVersionUID = 1;

  /** Why the operation failed. Later releases may add reasons. */
  public enum Reason {
    /** No stream of that name answered. It may yet start. */
    NOT_FOUND,
    /** Several streams have that name. */
    AMBIGUOUS,
    /** The stream is not of the kind asked for, such as markers where a signal is needed. */
    UNSUITABLE,
    /** The source closed, or could not be reached. Opening it again may work. */
    LOST,
    /** The source sent something malformed or over a limit. */
    PROTOCOL,
    /** The inlet was closed on this side. */
    CLOSED,
    /** Something on this machine is at fault: a socket, the configuration file or liblsl. */
    SETUP
  }

  private final Reason reason;

  /** Makes an exception with no cause. */
  public LslException(Reason reason, String message) {
    this(reason, message, null);
  }

  /** Makes an exception that wraps another. */
  public LslException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /** Why the operation failed. */
  public Reason reason() {
    return reason;
  }
}
