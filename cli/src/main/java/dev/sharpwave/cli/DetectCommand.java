package dev.sharpwave.cli;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "detect",
    description = {
      "Find the events in a recording.",
      "Prints a tab-separated table, sorted by onset, with times in seconds."
    },
    footer = {"", "Example: sharpwave detect night.edf --montage bipolar > night_events.tsv"})
final class DetectCommand implements Callable<Integer> {
  // One thread is fastest on chunks that stay in its cache; several, when they seldom meet.
  private static final int LONE_CHUNK_SAMPLES = 1 << 17;
  private static final int SHARED_CHUNK_SAMPLES = 1 << 21;
  private static final int MIN_CHUNK_FRAMES = 256;
  private static final int MAX_CHUNK_FRAMES = 8192;

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "An EDF or EDF+ recording.")
  Path file = Path.of("");

  @Mixin DetectorOptions options = new DetectorOptions();

  DetectCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    // A pool starts no thread until it is given work, which with one thread it never is.
    ExecutorService helpers = Executors.newFixedThreadPool(Math.max(1, options.threads - 1));
    try (var recording = Recording.open(file)) {
      recording.warnings().forEach(console::warn);
      var builder = Detector.builder(recording.signal()).parallel(helpers, options.threads);
      options.load().accept(builder);
      var table = new SortedTable(console, recording.signal().sampleRateHz());
      search(recording, builder.build(table), table, options.threads > 1 ? helpers : Runnable::run);
    } finally {
      helpers.shutdownNow();
    }
    return Sharpwave.DONE;
  }

  private void search(Recording recording, Detector detector, SortedTable table, Executor reader)
      throws IOException, InterruptedException {
    int channels = recording.signal().channelCount();
    int fitting = (options.threads > 1 ? SHARED_CHUNK_SAMPLES : LONE_CHUNK_SAMPLES) / channels;
    int chunkFrames = Math.max(MIN_CHUNK_FRAMES, Math.min(MAX_CHUNK_FRAMES, fitting));
    var chunks = new ReadAhead(recording, chunkFrames, reader);
    console.result(EventsTable.header());
    try (var progress = new Progress(console, "Searching", recording.frameCount())) {
      for (var chunk = chunks.next(); chunk.frames() > 0; chunk = chunks.next()) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        detector.process(chunk.samples(), chunk.frames());
        detector.skip(chunk.gapFrames());
        table.printSettled(detector.position());
        progress.advanceTo(detector.position());
      }
    }
    detector.finish();
    table.printRest();
  }
}
