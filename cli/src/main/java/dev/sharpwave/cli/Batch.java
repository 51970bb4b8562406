package dev.sharpwave.cli;

import dev.sharpwave.batch.internal.Attempts;
import dev.sharpwave.batch.internal.DataSet;
import dev.sharpwave.batch.internal.Outcome;
import dev.sharpwave.batch.internal.Sidecar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Searches each recording of a data set that is not finished yet, and carries on past failures. */
final class Batch {
  private final Console console;
  private final Attempts attempts;

  Batch(Console console, Sidecar sidecar, boolean force, Attempts.Job job) {
    this.console = console;
    attempts =
        new Attempts(
            sidecar,
            force,
            (recording, table) -> {
              console.note("Searching " + recording);
              job.run(recording, table);
            });
  }

  /** Returns the exit status. */
  int run(Path root, Path out, EventFormat format) throws IOException, InterruptedException {
    DataSet data = new DataSet(root, out);
    List<String> failures = new ArrayList<>(data.unreadable());
    int searched = 0;
    int finished = 0;
    for (Map.Entry<Path, Path> pair : data.outputs(format.extension).entrySet()) {
      Path recording = pair.getKey();
      Outcome outcome =
          attempts.attempt(recording, pair.getValue(), data.mayBeOtherText(recording));
      switch (outcome.kind()) {
        case SEARCHED -> searched++;
        case FINISHED_BEFORE -> finished++;
        case PASSED_OVER -> console.warn(outcome.message());
        case FAILED -> failures.add(outcome.message());
      }
    }
    if (searched + finished + failures.size() == 0) {
      throw new IOException(root + ": there is no recording in this folder");
    } else if (searched > 0) {
      data.describeOutput(new LocalJsonFiles());
    }
    console.note(Outcome.summary(searched, finished, failures.size(), out));
    failures.forEach(console::error);
    return failures.isEmpty() ? Sharpwave.DONE : Sharpwave.FAILED;
  }
}
