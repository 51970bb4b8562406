package dev.sharpwave.batch.internal;

import dev.sharpwave.file.internal.FileErrors;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.io.internal.reader.NotARecording;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Searches a recording of a data set unless it is finished, and makes an outcome of a failure. */
public final class Attempts {
  /** Writes one recording's events. */
  public interface Job {
    void run(Path recording, Path table) throws IOException, InterruptedException;
  }

  private final Sidecar sidecar;
  private final boolean force;
  private final Job job;

  public Attempts(Sidecar sidecar, boolean force, Job job) {
    this.sidecar = sidecar;
    this.force = force;
    this.job = job;
  }

  /**
   * Blocks until the recording is dealt with.
   *
   * @param mayBeOtherText as {@link DataSet#mayBeOtherText} says
   */
  public Outcome attempt(Path recording, Path table, boolean mayBeOtherText)
      throws InterruptedException {
    try {
      if (!force && isFinished(recording, table)) {
        return new Outcome(Outcome.Kind.FINISHED_BEFORE, "");
      }
      if (!force && !sidecar.isOurs(table)) {
        FileErrors.refuseExisting(table);
        FileErrors.refuseExisting(Sidecar.beside(table));
      }
      job.run(recording, table);
      return new Outcome(Outcome.Kind.SEARCHED, "");
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (Thread.interrupted() || e instanceof InterruptedIOException) {
        throw new InterruptedException();
      } else if (e instanceof NotARecording && mayBeOtherText) {
        return new Outcome(Outcome.Kind.PASSED_OVER, "passed over " + e.getMessage());
      }
      String message =
          e instanceof OutOfMemoryError ? "out of memory" : String.valueOf(e.getMessage());
      return new Outcome(
          Outcome.Kind.FAILED,
          message.startsWith(recording.toString()) ? message : recording + ": " + message);
    }
  }

  private boolean isFinished(Path recording, Path table) throws IOException {
    if (!Files.exists(table) || !sidecar.matches(table, recording)) {
      return false;
    }
    for (Path input : OpenFile.inputs(recording)) {
      if (Files.getLastModifiedTime(input).compareTo(Files.getLastModifiedTime(table)) > 0) {
        return false;
      }
    }
    return true;
  }
}
