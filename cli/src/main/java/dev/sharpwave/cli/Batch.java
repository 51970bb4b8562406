package dev.sharpwave.cli;

import dev.sharpwave.io.internal.NotARecording;
import dev.sharpwave.io.internal.Siblings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Searches each recording of a data set that is not finished yet, and carries on past failures. */
final class Batch {
  /** Writes one recording's events. */
  interface Job {
    void run(Path recording, Path table) throws IOException, InterruptedException;
  }

  private enum Outcome {
    SEARCHED,
    FINISHED_BEFORE,
    PASSED_OVER,
    FAILED
  }

  private final Console console;
  private final String settings;
  private final boolean force;
  private final Job job;
  private final List<String> failures = new ArrayList<>();

  Batch(Console console, String settings, boolean force, Job job) {
    this.console = console;
    this.settings = settings;
    this.force = force;
    this.job = job;
  }

  /** Returns the exit status. */
  int run(Path root, Path out, EventFormat format) throws IOException, InterruptedException {
    DataSet data = new DataSet(root, out);
    failures.addAll(data.unreadable());
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    for (Map.Entry<Path, Path> pair : data.outputs(format).entrySet()) {
      counts.merge(attempt(data, pair.getKey(), pair.getValue()), 1, Integer::sum);
    }
    int searched = counts.getOrDefault(Outcome.SEARCHED, 0);
    int finished = counts.getOrDefault(Outcome.FINISHED_BEFORE, 0);
    if (searched + finished + failures.size() == 0) {
      throw new IOException(root + ": there is no recording in this folder");
    } else if (searched > 0) {
      data.describeOutput();
    }
    console.note(
        "%s searched, %s skipped as finished, %s failed. Events are in %s."
            .formatted(searched, finished, failures.size(), out));
    failures.forEach(console::error);
    return failures.isEmpty() ? Sharpwave.DONE : Sharpwave.FAILED;
  }

  private Outcome attempt(DataSet data, Path recording, Path table)
      throws IOException, InterruptedException {
    try {
      if (!force && isFinished(recording, table)) {
        return Outcome.FINISHED_BEFORE;
      }
      if (!force && !Sidecar.isOurs(table)) {
        OutputFile.refuseExisting(table);
        OutputFile.refuseExisting(Sidecar.beside(table));
      }
      console.note("Searching " + recording);
      job.run(recording, table);
      return Outcome.SEARCHED;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (Thread.interrupted() || e instanceof InterruptedIOException) {
        throw new InterruptedException();
      } else if (e instanceof NotARecording && data.mayBeOtherText(recording)) {
        console.warn("passed over " + e.getMessage());
        return Outcome.PASSED_OVER;
      }
      String message =
          e instanceof OutOfMemoryError ? "out of memory" : String.valueOf(e.getMessage());
      failures.add(message.startsWith(recording.toString()) ? message : recording + ": " + message);
      return Outcome.FAILED;
    }
  }

  private boolean isFinished(Path recording, Path table) throws IOException {
    if (!Files.exists(table) || !Sidecar.matches(table, recording, settings)) {
      return false;
    }
    for (Path input : Siblings.inputs(recording)) {
      if (Files.getLastModifiedTime(input).compareTo(Files.getLastModifiedTime(table)) > 0) {
        return false;
      }
    }
    return true;
  }
}
