package dev.sharpwave.detect.internal.control;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.detect.SearchState.Phase;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.engine.RateNeed;
import dev.sharpwave.detect.internal.notice.CoverageListener;
import dev.sharpwave.signal.internal.Derivation;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what is being searched from what a search and its source report. Nothing here waits for
 * a reader.
 */
public final class StateTracker {
  /** A channel's reason if it has no fault. */
  public static final String NOT_READY = "not ready";

  private record State(
      Phase phase,
      String reason,
      Map<EventKind, String> kindsNotSearched,
      Map<String, String> channelsNotSearched)
      implements SearchState {}

  /** What belongs to one engine. */
  private static final class Scope {
    final Derivation derivation;
    final Set<EventKind> kinds;
    final AtomicIntegerArray searched;
    final Map<String, String> faults = new ConcurrentHashMap<>();

    /** Why the channels do not suit a kind. Reading their labels is too slow for each state. */
    final Map<EventKind, String> unfit = new EnumMap<>(EventKind.class);

    volatile boolean seizuresBegun;
    volatile @Nullable String seizuresStopped;

    Scope(Derivation derivation, Set<EventKind> kinds) {
      this.derivation = derivation;
      this.kinds = kinds;
      searched = new AtomicIntegerArray(derivation.output().channelCount());
      for (EventKind kind : EventKind.values()) {
        Detectors.of(kind)
            .whyUnfit(derivation.output().labels())
            .ifPresent(why -> unfit.put(kind, why));
      }
    }
  }

  /** Whether any frame has come. */
  public volatile boolean hasFrames;

  /** The cause of each phase that a status has begun and none has ended. */
  private final Map<Phase, String> troubles = new ConcurrentHashMap<>();

  private volatile @Nullable Scope scope;

  public void begin(Derivation derivation, Set<EventKind> kinds) {
    scope = new Scope(derivation, kinds);
  }

  public void onCoverage(int channel, boolean searched) {
    Scope current = Objects.requireNonNull(scope);
    if (channel == CoverageListener.ALL_CHANNELS) {
      current.seizuresBegun |= searched;
    } else {
      current.searched.set(channel, searched ? 1 : 0);
    }
  }

  /** Takes a status of the search itself. */
  public void onStatus(Status status) {
    Scope current = scope;
    if (status.kind() == Status.Kind.PAUSED) {
      troubles.put(Phase.PAUSED, status.message());
    } else if (status.kind() == Status.Kind.RESUMED) {
      troubles.remove(Phase.PAUSED);
    } else if (current != null) {
      String label = status.channel().orElse("");
      switch (status.kind()) {
        case CHANNEL_FLAT -> current.faults.put(label, "flat");
        case CHANNEL_INVALID -> current.faults.put(label, "invalid");
        case CHANNEL_SATURATED -> current.faults.put(label, "saturated");
        case CHANNEL_MAINS -> current.faults.put(label, "mains");
        case CHANNEL_MARKED_BAD -> current.faults.put(label, "marked bad");
        case CHANNEL_RECOVERED -> current.faults.remove(label);
        case SEIZURE_SEARCH_STOPPED -> current.seizuresStopped = status.message();
        case SEIZURE_SEARCH_RESUMED -> current.seizuresStopped = null;
        default -> {}
      }
    }
  }

  /** Takes any status of a pipeline, and keeps what concerns its source and its load. */
  public void onPipelineStatus(Status status) {
    switch (status.kind()) {
      case SOURCE_AWAITED -> troubles.put(Phase.WAITING, status.message());
      case SOURCE_CONNECTED -> troubles.remove(Phase.WAITING);
      case SOURCE_LOST -> troubles.put(Phase.SIGNAL_LOST, status.message());
      case SOURCE_RESTORED -> troubles.remove(Phase.SIGNAL_LOST);
      case FALLING_BEHIND, SAMPLES_REFUSED -> troubles.put(Phase.OVERLOADED, status.message());
      case CAUGHT_UP -> troubles.remove(Phase.OVERLOADED);
      case PIPELINE_FAILED -> troubles.put(Phase.FAILED, status.message());
      default -> {}
    }
  }

  public SearchState state() {
    Scope current = scope;
    Map<Phase, String> holding = new HashMap<>(troubles);
    Map<String, String> channels = new LinkedHashMap<>();
    Map<EventKind, String> kinds = new EnumMap<>(EventKind.class);
    if (holding.containsKey(Phase.WAITING)) {
      holding.replace(Phase.SIGNAL_LOST, holding.get(Phase.WAITING));
    }
    if (current == null || !hasFrames) {
      holding.putIfAbsent(Phase.WAITING, "no sample has arrived yet");
    }
    if (current != null) {
      addChannels(current, channels, holding);
      addKinds(current, kinds, holding);
    }
    holding.put(Phase.SEARCHING, "the signal is being searched");
    Phase gravest =
        Stream.of(
                Phase.FAILED,
                Phase.PAUSED,
                Phase.SIGNAL_LOST,
                Phase.WAITING,
                Phase.NO_USABLE_CHANNEL,
                Phase.OVERLOADED,
                Phase.SEIZURES_NOT_SEARCHED,
                Phase.WARMING_UP,
                Phase.SEARCHING)
            .filter(holding::containsKey)
            .findFirst()
            .orElseThrow();
    return new State(
        gravest,
        Objects.requireNonNull(holding.get(gravest)),
        Collections.unmodifiableMap(kinds),
        Collections.unmodifiableMap(channels));
  }

  private static void addChannels(
      Scope scope, Map<String, String> channels, Map<Phase, String> holding) {
    List<String> labels = scope.derivation.output().labels();
    for (int c = 0; c < labels.size(); c++) {
      String fault = scope.faults.get(labels.get(c));
      if (fault != null || scope.searched.get(c) == 0) {
        channels.put(labels.get(c), fault == null ? NOT_READY : fault);
      }
    }
    if (channels.size() == labels.size() && channels.containsValue(NOT_READY)) {
      holding.put(
          Phase.WARMING_UP,
          "each channel's baseline is being learned, or is settling after a break");
    } else if (channels.size() == labels.size()) {
      holding.put(Phase.NO_USABLE_CHANNEL, "no channel has a signal to search");
    }
    Stream.concat(scope.derivation.rejected().stream(), scope.derivation.unused().stream())
        .forEach(label -> channels.put(label, "left out"));
  }

  private static void addKinds(
      Scope scope, Map<EventKind, String> kinds, Map<Phase, String> holding) {
    double rateHz = scope.derivation.output().sampleRateHz();
    for (EventKind kind : EventKind.values()) {
      RateNeed need = Detectors.of(kind).rateNeeds().get(0);
      String unfit = scope.unfit.get(kind);
      if (unfit != null && scope.kinds.contains(kind)) {
        kinds.put(kind, unfit);
      } else if (unfit == null && !scope.kinds.contains(kind)) {
        kinds.put(
            kind,
            need.isMetAt(rateHz)
                ? need.events() + " were not asked for, and are not searched for"
                : need.explain(rateHz) + ", so they are not searched for");
      }
    }
    String stopped = scope.seizuresStopped;
    if (stopped != null) {
      kinds.put(EventKind.SEIZURE, stopped);
      holding.put(Phase.SEIZURES_NOT_SEARCHED, stopped);
    } else if (scope.kinds.contains(EventKind.SEIZURE) && !scope.seizuresBegun) {
      String learning = "seizures are not searched for yet: their background is being learned";
      kinds.put(EventKind.SEIZURE, learning);
      if (scope.kinds.size() == 1) {
        holding.put(Phase.WARMING_UP, learning);
      }
    }
  }
}
