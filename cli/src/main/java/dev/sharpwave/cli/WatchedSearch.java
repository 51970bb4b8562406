package dev.sharpwave.cli;

import dev.sharpwave.batch.internal.FileSearch;
import dev.sharpwave.detect.Event;
import java.io.IOException;
import java.util.function.Consumer;

/** Runs a search with a progress bar, and lets its results out as they come. */
final class WatchedSearch {
  private WatchedSearch() {}

  static void run(FileSearch search, Console console, Consumer<Event> events)
      throws IOException, InterruptedException {
    try (var progress = new Progress(console, "Searching", search.frameCount())) {
      search.run(
          frames -> {
            console.flush();
            progress.advanceTo(frames);
          },
          events);
    }
  }
}
