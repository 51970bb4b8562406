package dev.sharpwave.cli;

import java.io.IOException;
import java.io.OutputStream;

/** Takes a table's header, then fails in the system's words. */
public final class FailingOutput extends OutputStream {
  private final String cause;
  private boolean failing;

  public FailingOutput(String cause) {
    this.cause = cause;
  }

  @Override
  public void write(int b) throws IOException {
    if (failing) {
      throw new IOException(cause);
    }
    failing = b == '\n';
  }
}
