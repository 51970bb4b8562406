package dev.sharpwave.batch.internal;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.EngineListener;
import dev.sharpwave.detect.internal.periodic.PeriodicDetector;
import dev.sharpwave.detect.internal.seizure.vote.EvidenceRule;
import dev.sharpwave.io.ReadOptions;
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
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches one recording, each of its rates with a detector of its own, and sorts the events. */
public final class FileSearch {
  // Long enough that a block's state, once in the cache, does much work there; short enough for the
  // heap at any width.
  private static final int CHUNK_FRAMES = 1024;

  /** Threads wait for each other after each chunk, so they take longer ones. */
  private static final int SHARED_CHUNK_FRAMES = 4096;

  private static final int MOST_CHUNK_SAMPLES = 1 << 22;

  /** Within this long of its onset, an event has closed, or one that lasts has been announced. */
  private static final double HOLD_SECONDS =
      Math.max(EvidenceRule.EARLIEST_SECONDS, PeriodicDetector.EARLIEST_SECONDS) + 3;

  /** Periodic discharges can last for days. Past this, their row follows the spikes within them. */
  private static final int MOST_HELD = 200_000;

  private static final int MOST_KEPT_WARNINGS = 1000;

  /**
   * How to read and search each recording.
   *
   * @param detector sets up the detector of each rate
   * @param needsSeizures whether a recording that is too short to search for seizures is an error.
   *     Where nothing else is sought, an empty table would say that there were none
   * @param helpers runs the shares of {@code threads - 1} threads
   */
  public record Settings(
      ReadOptions read,
      Consumer<Detector.Builder> detector,
      boolean needsSeizures,
      Executor helpers,
      int threads) {
    public OpenFile open(Path recording) throws IOException {
      return OpenFile.open(recording, read);
    }
  }

  /**
   * The channels of a file that one detector searches.
   *
   * @param index its place among the file's parts
   * @param derivation the montage that the detector applies
   * @param searched for each channel, when it was searched for spikes and HFOs. It fills as the
   *     search runs
   */
  public record SearchedPart(
      int index, Derivation derivation, Set<EventKind> kinds, List<SearchedSpans> searched) {
    public SearchedPart(int index, Derivation derivation, Set<EventKind> kinds) {
      this(
          index,
          derivation,
          kinds,
          Stream.generate(SearchedSpans::new).limit(derivation.output().channelCount()).toList());
    }

    public SignalSpec channels() {
      return derivation.output();
    }

    public boolean holds(Event event) {
      return event.sampleRateHz() == channels().sampleRateHz()
          && event.channelIndex() < channels().channelCount()
          && channels().labels().get(event.channelIndex()).equals(event.channel());
    }
  }

  private final Path path;
  private final boolean needsSeizures;
  private final Consumer<String> warnings;
  private final List<String> keptWarnings = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<SearchedPart> searched = new ArrayList<>();

  private static final Comparator<Event> SIMULTANEOUS =
      Comparator.comparingInt(Event::channelIndex)
          .thenComparing(Event::channel)
          .thenComparing(Event::kind)
          .thenComparingLong(Event::noticeFrame);

  private final PriorityQueue<Held> held = new PriorityQueue<>();

  public final SearchedSpans searchedForSeizures = new SearchedSpans();
  private final double seconds;

  /** The onsets of the events across channels that are under way. */
  private final Map<Long, Double> lastingSince = new HashMap<>();

  private boolean tooShort;
  private @Nullable Derivation montage; // That of the detector that was built last.
  private ObjIntConsumer<Status> statuses = (status, part) -> {};

  /** An event with its onset at hand, so that sorting thousands seldom has to fetch one. */
  private record Held(double onsetSeconds, Event event) implements Comparable<Held> {
    @Override
    public int compareTo(Held other) {
      int order = Double.compare(onsetSeconds, other.onsetSeconds);
      return order != 0 ? order : SIMULTANEOUS.compare(event, other.event);
    }
  }

  private record Part(Recording recording, Detector detector, ReadAhead chunks) {
    double seconds() {
      return detector.position() / recording.signal().sampleRateHz();
    }
  }

  /** Builds the detectors. A rate that cannot be searched is a warning, unless none can. */
  public FileSearch(OpenFile file, Settings settings, Consumer<String> warnings)
      throws IOException {
    this.warnings = warnings;
    needsSeizures = settings.needsSeizures;
    path = file.paths().get(0);
    file.requireSignal();
    file.warnings().forEach(this::warn);
    Executor reader = settings.threads > 1 ? settings.helpers : Runnable::run;
    seconds = file.parts().get(0).frameCount() / file.parts().get(0).signal().sampleRateHz();
    List<String> refusals = new ArrayList<>();
    String firstCause = "";
    int chunkFrames = settings.threads > 1 ? SHARED_CHUNK_FRAMES : CHUNK_FRAMES;
    int chunkSamples = MOST_CHUNK_SAMPLES / file.parts().size();
    List<Recording> recordings = file.parts();
    for (int index = 0; index < recordings.size(); index++) {
      Recording recording = recordings.get(index);
      SignalSpec signal = recording.signal();
      Detector.Builder builder =
          Detector.builder(signal).parallel(settings.helpers, settings.threads);
      settings.detector.accept(builder);
      try {
        Detector detector = builder.build(listener(index, searched.size()));
        searched.add(new SearchedPart(index, Objects.requireNonNull(montage), detector.kinds()));
        int frames = Math.max(1, Math.min(chunkFrames, chunkSamples / signal.channelCount()));
        parts.add(new Part(recording, detector, new ReadAhead(recording, frames, reader)));
      } catch (IllegalArgumentException e) {
        firstCause = firstCause.isEmpty() ? String.valueOf(e.getMessage()) : firstCause;
        String channels = ChannelLabels.some(signal.labels());
        refusals.add(
            "these channels are not searched, because " + e.getMessage() + ": " + channels);
      }
    }
    if (parts.isEmpty()) {
      throw new IOException(path + ": " + firstCause);
    }
    refusals.forEach(this::warn);
  }

  /**
   * Hands over the events in order of onset, holding each only while an earlier one could close.
   *
   * @param progress is told before each chunk how much has been searched, from 0 to 1
   */
  public void run(DoubleConsumer progress, Consumer<Event> events)
      throws IOException, InterruptedException {

    while (!parts.isEmpty()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Part behind = Collections.min(parts, Comparator.comparingDouble(Part::seconds));
      double settled = behind.seconds() - HOLD_SECONDS;
      release(
          held.size() > MOST_HELD
              ? settled
              : lastingSince.values().stream().reduce(settled, Math::min),
          events);
      progress.accept(behind.seconds() / seconds);
      advance(behind);
    }
    release(Double.POSITIVE_INFINITY, events);
    if (needsSeizures && tooShort) {
      throw new IOException(path + ": the recording is too short to search for seizures");
    }
  }

  /** The parts of the file that are searched. The first is the one that reports seizures. */
  public List<SearchedPart> parts() {
    return searched;
  }

  /** Each channel with what it is searched for, and last the search for seizures. */
  List<SearchedChannel> searchedChannels() {
    List<SearchedChannel> channels = new ArrayList<>();
    for (SearchedPart part : searched) {
      List<RateKind> kinds =
          RateKind.ALL.stream()
              .filter(
                  kind ->
                      !kind.equals(RateKind.SEIZURE)
                          && kind.isSought(part.kinds, part.channels().sampleRateHz()))
              .toList();
      for (int c = 0; c < part.searched.size(); c++) {
        channels.add(
            new SearchedChannel(part.channels().labels().get(c), kinds, part.searched.get(c)));
      }
    }
    if (searched.get(0).kinds.contains(EventKind.SEIZURE)) {
      channels.add(new SearchedChannel("", List.of(RateKind.SEIZURE), searchedForSeizures));
    }
    return channels;
  }

  /** From now on, also hands over each status, with the index of its part. */
  public void onStatus(ObjIntConsumer<Status> statuses) {
    this.statuses = statuses;
  }

  public double seconds() {
    return seconds;
  }

  /** The first warnings so far, as many as a sidecar lists. */
  List<String> warnings() {
    return keptWarnings;
  }

  /** A status's message, with its time unless that is the start. */
  public static String timed(Status status) {
    double seconds = status.seconds();
    return (seconds > 0 ? String.format(Locale.ROOT, "at %.2f s: ", seconds) : "")
        + status.message();
  }

  private void warn(String warning) {
    if (keptWarnings.size() <= MOST_KEPT_WARNINGS) {
      boolean last = keptWarnings.size() == MOST_KEPT_WARNINGS;
      keptWarnings.add(last ? "further warnings are not listed" : warning);
    }
    warnings.accept(warning);
  }

  private void advance(Part part) throws IOException, InterruptedException {
    ReadAhead.Chunk chunk = part.chunks().next();
    if (chunk.frames() == 0) {
      part.detector().finish();
      parts.removeIf(other -> other.detector() == part.detector());
    } else {
      part.detector().process(chunk.samples(), chunk.frames());
      part.detector().skip(chunk.gapFrames());
    }
  }

  private void release(double beforeSeconds, Consumer<Event> events) {
    while (!held.isEmpty() && held.element().onsetSeconds() < beforeSeconds) {
      events.accept(held.remove().event());
    }
  }

  /** An event across channels belongs to the whole recording, so only the main rate reports it. */
  private Listener listener(int part, int place) {
    boolean main = place == 0;
    return new EngineListener() {
      @Override
      public void onMontage(Derivation derivation) {
        montage = derivation;
      }

      @Override
      public void onCoverage(int channel, long frame, boolean isSearched) {
        SearchedPart own = searched.get(place);
        double at = frame / own.channels().sampleRateHz();
        if (channel != ALL_CHANNELS) {
          own.searched.get(channel).change(at, isSearched);
        } else if (main) {
          searchedForSeizures.change(at, isSearched);
        }
      }

      @Override
      public void onProvisional(Event event) {
        if (main && Detectors.ACROSS_CHANNELS.contains(event.kind())) {
          lastingSince.put(event.id(), event.onsetSeconds());
        }
      }

      @Override
      public void onWithdrawn(Event event) {
        if (main && Detectors.ACROSS_CHANNELS.contains(event.kind())) {
          lastingSince.remove(event.id());
        }
      }

      @Override
      public void onEvent(Event event) {
        if (main || !Detectors.ACROSS_CHANNELS.contains(event.kind())) {
          held.add(new Held(event.onsetSeconds(), event));
        }
        onWithdrawn(event);
      }

      @Override
      public void onStatus(Status status) {
        tooShort |= main && status.kind() == Status.Kind.TOO_SHORT;
        warn(timed(status));
        statuses.accept(status, part);
      }
    };
  }
}
