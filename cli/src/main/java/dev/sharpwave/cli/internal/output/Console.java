package dev.sharpwave.cli.internal.output;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.detect.Status;
import dev.sharpwave.model.Model;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.MarkedRecording;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Standard output and standard error, as UTF-8, for any thread. They have separate locks, so that
 * warnings still get out while nobody reads the results.
 */
public final class Console {
  /** The other end of the pipe has what it wants, as with {@code | head}. That is no failure. */
  public static final class ReaderGone extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    ReaderGone(IOException cause) {
      super(cause);
    }
  }

  private final Writer out;
  private final PrintStream err;
  private final boolean terminal;
  private int progressWidth;

  /** Wraps two streams; {@code terminal} says whether a person is watching {@code err}. */
  public Console(OutputStream out, OutputStream err, boolean terminal) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    this.terminal = terminal;
  }

  boolean isTerminal() {
    return terminal;
  }

  /** Adds a line to standard output, where it may wait for {@link #flush}. */
  public void result(String line) {
    eraseProgress();
    try {
      out.write(line + '\n');
    } catch (IOException e) {
      throw outputFailure(e);
    }
  }

  /** Adds a row of a tab-separated table to standard output. */
  public void row(Object... cells) {
    result(Stream.of(cells).map(String::valueOf).collect(Collectors.joining("\t")));
  }

  public void printCard(Model model) {
    model.card().lines().map(Text::printable).forEach(this::result);
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw outputFailure(e);
    }
  }

  public synchronized void note(String line) {
    eraseProgress();
    err.print(Text.printable(line) + '\n');
  }

  public void warn(String message) {
    note("sharpwave: warning: " + message);
  }

  public void warn(Status status) {
    warn(FileSearch.timed(status));
  }

  public void warn(MarkedRecording recording, Status status) {
    warn(recording.recording() + ": " + status.message());
  }

  public void error(String message) {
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

  private static UncheckedIOException outputFailure(IOException e) {
    // Java gives only the system's words: "Broken pipe", or "The pipe is being closed".
    return String.valueOf(e.getMessage()).contains("pipe")
        ? new ReaderGone(e)
        : new UncheckedIOException("cannot write to standard output: " + e.getMessage(), e);
  }
}
