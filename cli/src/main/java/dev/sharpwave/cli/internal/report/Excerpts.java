package dev.sharpwave.cli.internal.report;

import dev.sharpwave.detect.Event;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BiConsumer;

/** Reads the signal around chosen events in one pass, holding only the stretches under way. */
final class Excerpts {
  private static final int CHUNK_SAMPLES = 1 << 17;

  private Excerpts() {}

  private record Excerpt(Find find, long firstFrame, Trace trace) {
    static Excerpt of(Find find) {
      Event event = find.event();
      View view = View.of(event);
      double rateHz = event.sampleRateHz();
      long first = firstFrameOf(find);
      float[] samples = new float[(int) ((view.seconds() + 2 * view.contextSeconds()) * rateHz)];
      Arrays.fill(samples, Float.NaN);
      return new Excerpt(
          find, first, new Trace(samples, rateHz, (first - event.onsetFrame()) / rateHz));
    }

    long endFrame() {
      return firstFrame + trace.microvolts().length;
    }

    void fill(float[] derived, long fromFrame, int frames) {
      int channels = find.part().channels().channelCount();
      long end = Math.min(fromFrame + frames, endFrame());
      for (long frame = Math.max(fromFrame, firstFrame); frame < end; frame++) {
        float value = derived[(int) (frame - fromFrame) * channels + find.event().channelIndex()];
        trace.microvolts()[(int) (frame - firstFrame)] =
            Math.abs(value) <= Derivation.LARGEST_UV ? value : Float.NaN;
      }
    }
  }

  /** Hands over each event of a part with its channel's trace, after the montage. */
  static void read(
      Recording recording, SearchedPart part, List<Find> finds, BiConsumer<Find, Trace> done)
      throws IOException {
    var waiting = new PriorityQueue<>(Comparator.comparingLong(Excerpts::firstFrameOf));
    finds.stream().filter(find -> find.part().equals(part)).forEach(waiting::add);
    int chunkFrames = CHUNK_SAMPLES / recording.signal().channelCount();
    float[] recorded = new float[CHUNK_SAMPLES];
    float[] derived = new float[chunkFrames * part.channels().channelCount()];
    List<Excerpt> open = new ArrayList<>();
    long position = 0;
    while (!waiting.isEmpty() || !open.isEmpty()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("stopped before the end");
      }
      position += recording.skipGap();
      int frames = Math.max(0, recording.read(recorded, chunkFrames));
      long end = frames == 0 ? Long.MAX_VALUE : position + frames;
      while (!waiting.isEmpty() && firstFrameOf(waiting.element()) < end) {
        open.add(Excerpt.of(waiting.remove()));
      }
      if (!open.isEmpty()) {
        part.derivation().apply(recorded, 0, frames, derived);
      }
      for (Excerpt excerpt : open) {
        excerpt.fill(derived, position, frames);
        if (excerpt.endFrame() <= end) {
          done.accept(excerpt.find(), excerpt.trace());
        }
      }
      open.removeIf(excerpt -> excerpt.endFrame() <= end);
      position = end;
    }
  }

  private static long firstFrameOf(Find find) {
    Event event = find.event();
    View view = View.of(event);
    return event.onsetFrame()
        + Math.round((view.fromSeconds() - view.contextSeconds()) * event.sampleRateHz());
  }
}
