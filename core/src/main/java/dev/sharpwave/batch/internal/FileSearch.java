package dev.sharpwave.batch.internal;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.MontageListener;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.ObjIntConsumer;

/** Searches one recording, each of its rates with a detector of its own, and sorts the events. */
public final class FileSearch {
  // Long enough that a block's state, once in the cache, does much work there; short enough for the
  // heap at any width.
  private static final int CHUNK_FRAMES = 2048;
  private static final int MOST_CHUNK_SAMPLES = 1 << 22;

  /** Within this long of its onset, an event has closed, or a seizure has been announced. */
  private static final double HOLD_SECONDS = 15;

  private final Path path;
  private final Consumer<String> warnings;
  private final List<Part> parts = new ArrayList<>();
  private final SortedMap<Integer, Detector> detectors = new TreeMap<>();
  private final Map<Integer, Derivation> montages = new HashMap<>();
  private final PriorityQueue<Event> held =
      new PriorityQueue<>(
          Comparator.comparingDouble(Event::onsetSeconds)
              .thenComparingInt(Event::channelIndex)
              .thenComparing(Event::channel)
              .thenComparing(Event::kind)
              .thenComparingLong(Event::noticeFrame));

  private final double seconds;
  private final long frameCount;
  private double seizureSinceSeconds = Double.POSITIVE_INFINITY;
  private boolean tooShort;
  private ObjIntConsumer<Status> statuses = (status, part) -> {};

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
  public FileSearch(
      OpenFile file,
      Consumer<Detector.Builder> settings,
      Executor helpers,
      int threads,
      Consumer<String> warnings)
      throws IOException {
    this.warnings = warnings;
    path = file.paths().get(0);
    file.requireSignal();
    file.warnings().forEach(warnings);
    seconds = file.parts().get(0).frameCount() / file.parts().get(0).signal().sampleRateHz();
    List<String> refusals = new ArrayList<>();
    String firstCause = "";
    int chunkSamples = MOST_CHUNK_SAMPLES / file.parts().size();
    List<Recording> recordings = file.parts();
    for (int index = 0; index < recordings.size(); index++) {
      Recording recording = recordings.get(index);
      SignalSpec signal = recording.signal();
      Detector.Builder builder = Detector.builder(signal).parallel(helpers, threads);
      settings.accept(builder);
      try {
        Detector detector = builder.build(listener(index, parts.isEmpty()));
        detectors.put(index, detector);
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
      throw new IOException(path + ": " + firstCause);
    }
    frameCount = parts.get(0).recording().frameCount();
    refusals.forEach(warnings);
  }

  /**
   * Hands over the events in order of onset, holding each only while an earlier one could close.
   *
   * @param progress is told before each chunk how many of {@link #frameCount} are searched
   */
  public void run(LongConsumer progress, Consumer<Event> events)
      throws IOException, InterruptedException {
    double rateHz = parts.get(0).recording().signal().sampleRateHz();
    while (!parts.isEmpty()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Part behind = Collections.min(parts, Comparator.comparingDouble(Part::seconds));
      release(Math.min(behind.seconds() - HOLD_SECONDS, seizureSinceSeconds), events);
      progress.accept((long) (behind.seconds() * rateHz));
      advance(behind);
    }
    release(Double.POSITIVE_INFINITY, events);
  }

  /** How the detector of a part derives its channels. */
  public Derivation montageOf(int part) {
    return Objects.requireNonNull(montages.get(part));
  }

  /** The detectors, by the index of their part in the file. */
  public SortedMap<Integer, Detector> detectors() {
    return detectors;
  }

  /** From now on, also hands over each status, with the index of its part. */
  public void onStatus(ObjIntConsumer<Status> statuses) {
    this.statuses = statuses;
  }

  public double seconds() {
    return seconds;
  }

  /** The length of the main one of the rates that are searched. */
  public long frameCount() {
    return frameCount;
  }

  /** For where only seizures were sought, and an empty answer would say that there were none. */
  public void requireSeizuresJudged() throws IOException {
    if (tooShort) {
      throw new IOException(path + ": it is too short to judge whether it holds a seizure");
    }
  }

  /** A status's message, with its time unless that is the start. */
  public static String timed(Status status) {
    double seconds = status.seconds();
    return (seconds > 0 ? String.format(Locale.ROOT, "at %.2f s: ", seconds) : "")
        + status.message();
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

  /** A seizure is the whole head's, so only the main rate reports it. */
  private Listener listener(int part, boolean main) {
    return new MontageListener() {
      @Override
      public void onMontage(Derivation derivation) {
        montages.put(part, derivation);
      }

      @Override
      public void onProvisional(Event event) {
        if (main && event.kind() == EventKind.SEIZURE) {
          seizureSinceSeconds = event.onsetSeconds();
        }
      }

      @Override
      public void onWithdrawn(Event event) {
        if (main && event.kind() == EventKind.SEIZURE) {
          seizureSinceSeconds = Double.POSITIVE_INFINITY;
        }
      }

      @Override
      public void onEvent(Event event) {
        if (event.kind() != EventKind.SEIZURE) {
          held.add(event);
        } else if (main) {
          held.add(event);
          seizureSinceSeconds = Double.POSITIVE_INFINITY;
        }
      }

      @Override
      public void onStatus(Status status) {
        tooShort |= main && status.kind() == Status.Kind.TOO_SHORT;
        warnings.accept(timed(status));
        statuses.accept(status, part);
      }
    };
  }
}
