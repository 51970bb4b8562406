package dev.sharpwave.cli;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.detect.Status;
import dev.sharpwave.train.MarkedRecording;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/**
 * Standard output and standard error, as UTF-8, for any thread. They have separate locks, so that
 * warnings still get out while nobody reads the results.
 */
final class Console {
  /** The other end of the pipe has what it wants, as with {@code | head}. That is no failure. */
  static final class ReaderGone extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    ReaderGone(IOException cause) {
      super(cause);
    }
  }

  private final Writer out;
  private final PrintStream err;
  private final boolean terminal;
  private int progressWidth;

  /**
   * Wraps two streams.
   *
   * @param terminal whether a person is watching {@code err}
   */
  Console(OutputStream out, OutputStream err, boolean terminal) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    this.terminal = terminal;
  }

  boolean isTerminal() {
    return terminal;
  }

  /** Adds a line to standard output, where it may wait for {@link #flush}. */
  void result(String line) {
    eraseProgress();
    try {
      out.write(line + '\n');
    } catch (IOException e) {
      throw outputFailure(e);
    }
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw outputFailure(e);
    }
  }

  synchronized void note(String line) {
    eraseProgress();
    err.print(printable(line) + '\n');
  }

  void warn(String message) {
    note("sharpwave: warning: " + message);
  }

  void warn(Status status) {
    warn(FileSearch.timed(status));
  }

  void warn(MarkedRecording recording, Status status) {
    warn(recording.recording() + ": " + status.message());
  }

  void error(String message) {
    note("sharpwave: error: " + message);
  }

  /** Draws over the last progress line. */
  synchronized void showProgress(String line) {
    err.print('\r' + line);
    progressWidth = Math.max(progressWidth, line.length());
  }

  synchronized void eraseProgress() {
    if (progressWidth > 0) {
      err.print('\r' + " ".repeat(progressWidth) + '\r');
      progressWidth = 0;
    }
  }

  /**
   * Spells out control characters, with which a label or a stream's name could drive a terminal.
   */
  static String printable(String text) {
    var shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        shown.append(String.format(Locale.ROOT, "\\x%02x", (int) c));
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  private static UncheckedIOException outputFailure(IOException e) {
    // Java gives no error number, only the system's words: "Broken pipe", "The pipe is being
    // closed".
    return String.valueOf(e.getMessage()).contains("pipe")
        ? new ReaderGone(e)
        : new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
  }
}
