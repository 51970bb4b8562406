package dev.sharpwave.cli;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Searches one recording, each of its rates with a detector of its own, and sorts the events. */
final class FileSearch {
  // Long enough that a block's state, once in the cache, does much work there; short enough for the
  // heap at any width.
  private static final int CHUNK_FRAMES = 2048;
  private static final int MOST_CHUNK_SAMPLES = 1 << 22;

  /** An event closes less than 3 s after its onset. */
  private static final double HOLD_SECONDS = 5;

  private final Consumer<String> warnings;
  private final List<Part> parts = new ArrayList<>();
  private final PriorityQueue<Event> held =
      new PriorityQueue<>(
          Comparator.comparingDouble(Event::onsetSeconds)
              .thenComparingInt(Event::channelIndex)
              .thenComparing(Event::channel)
              .thenComparing(Event::kind)
              .thenComparingLong(Event::noticeSample));

  private record Part(Recording recording, Detector detector, ReadAhead chunks) {
    double seconds() {
      return detector.position() / recording.signal().sampleRateHz();
    }
  }

  /**
   * Builds the detectors. A rate that cannot be searched is a warning, unless none can.
   *
   * @param helpers runs the shares of {@code threads - 1} threads
   */
  FileSearch(
      OpenFile file,
      Consumer<Detector.Builder> settings,
      Executor helpers,
      int threads,
      Consumer<String> warnings)
      throws IOException {
    this.warnings = warnings;
    file.requireSignal();
    file.warnings().forEach(warnings);
    List<String> refusals = new ArrayList<>();
    String firstCause = "";
    int chunkSamples = MOST_CHUNK_SAMPLES / file.parts().size();
    for (Recording recording : file.parts()) {
      SignalSpec signal = recording.signal();
      Detector.Builder builder = Detector.builder(signal).parallel(helpers, threads);
      settings.accept(builder);
      try {
        Detector detector = builder.build(listener(signal.sampleRateHz()));
        int frames = Math.max(1, Math.min(CHUNK_FRAMES, chunkSamples / signal.channelCount()));
        parts.add(
            new Part(
                recording,
                detector,
                new ReadAhead(recording, frames, threads > 1 ? helpers : Runnable::run)));
      } catch (IllegalArgumentException e) {
        firstCause = firstCause.isEmpty() ? String.valueOf(e.getMessage()) : firstCause;
        refusals.add(
            "channels not searched because "
                + e.getMessage()
                + ": "
                + ChannelLabels.some(signal.labels()));
      }
    }
    if (parts.isEmpty()) {
      throw new IOException(file.paths().get(0) + ": " + firstCause);
    }
    refusals.forEach(warnings);
  }

  /**
   * Hands over the events in order of onset, holding each only while an earlier one could close.
   */
  void run(Console console, Consumer<Event> events) throws IOException, InterruptedException {
    Recording first = parts.get(0).recording();
    try (var progress = new Progress(console, "Searching", first.frameCount())) {
      while (!parts.isEmpty()) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        Part behind = Collections.min(parts, Comparator.comparingDouble(Part::seconds));
        release(behind.seconds() - HOLD_SECONDS, events);
        console.flush();
        progress.advanceTo((long) (behind.seconds() * first.signal().sampleRateHz()));
        advance(behind);
      }
    }
    release(Double.POSITIVE_INFINITY, events);
  }

  private void advance(Part part) throws IOException, InterruptedException {
    ReadAhead.Chunk chunk = part.chunks().next();
    if (chunk.frames() == 0) {
      part.detector().finish();
      parts.remove(part);
    } else {
      part.detector().process(chunk.samples(), chunk.frames());
      part.detector().skip(chunk.gapFrames());
    }
  }

  private void release(double beforeSeconds, Consumer<Event> events) {
    while (!held.isEmpty() && held.element().onsetSeconds() < beforeSeconds) {
      events.accept(held.remove());
    }
  }

  private Listener listener(double rateHz) {
    return new Listener() {
      @Override
      public void onEvent(Event event) {
        held.add(event);
      }

      @Override
      public void onStatus(Status status) {
        warnings.accept(Console.timed(status, rateHz));
      }
    };
  }
}
