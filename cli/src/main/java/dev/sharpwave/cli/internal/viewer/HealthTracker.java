package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.frontend.HoleBridge;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out from a pipeline's statuses and events what is being searched, and at what rates. For
 * any thread but the detection thread, which must not wait for its lock.
 */
final class HealthTracker {
  // The detector gives no status for its warm-ups; these are its documented ones.
  private static final double WARM_UP_SECONDS = 2;
  private static final double SEIZURE_WARM_UP_SECONDS = 12;
  private static final double SETTLE_SECONDS = 0.4;
  private static final double LONG_GAP_SECONDS = 2;

  /** Longer than the pipeline takes to report a silent source, which says more than this can. */
  private static final double STALL_SECONDS = 5;

  private static final double LEAST_USABLE_SECONDS = 5;
  private static final double NOTE_SECONDS = 600;

  private record ChannelKind(int channel, EventKind kind) {}

  private record State(Health health, String reason) {}

  private final Map<EventKind, Long> totals = new EnumMap<>(EventKind.class);
  private final Map<ChannelKind, RecentCounts> recentCounts = new HashMap<>();
  private final Map<String, String> faults = new HashMap<>();
  private final Map<String, UnsearchedSpans> faultSpans = new HashMap<>();
  private final Map<Status.Kind, Status> notes = new EnumMap<>(Status.Kind.class);
  private final Set<String> unwatchedRules = new LinkedHashSet<>();
  private final UnsearchedSpans gaps = new UnsearchedSpans();
  private @Nullable String seizuresStopped;
  private @Nullable String awaited;
  private @Nullable String lost;
  private @Nullable String overload;
  private @Nullable String failure;

  synchronized void count(Event event) {
    totals.merge(event.kind(), 1L, Long::sum);
    if (event.likelyArtifact()) {
      return;
    }
    recentCounts
        .computeIfAbsent(
            new ChannelKind(event.channelIndex(), event.kind()), k -> new RecentCounts())
        .add(event.onsetSeconds());
  }

  synchronized void add(Status status) {
    switch (status.kind()) {
      case SOURCE_AWAITED -> awaited = status.message();
      case SOURCE_CONNECTED -> reset();
      case SOURCE_LOST -> lost = status.message();
      case SOURCE_RESTORED -> lost = null;
      case FALLING_BEHIND, SAMPLES_REFUSED -> overload = status.message();
      case CAUGHT_UP -> overload = null;
      case PIPELINE_FAILED -> failure = status.message();
      case CHANNEL_FLAT -> fault(status, "flat");
      case CHANNEL_INVALID -> fault(status, "invalid");
      case CHANNEL_SATURATED -> fault(status, "saturated");
      case CHANNEL_MAINS -> fault(status, "mains");
      case CHANNEL_RECOVERED -> recover(status);
      case SEIZURE_SEARCH_STOPPED -> seizuresStopped = status.message();
      case SEIZURE_SEARCH_RESUMED -> seizuresStopped = null;
      case GAP -> gap(status);
      case RULE_UNWATCHED -> unwatchedRules.add(status.message());
      case BAND_LEFT_OUT, CHANNEL_LEFT_OUT -> {} // SearchScope lists them.
      default -> notes.put(status.kind(), status);
    }
  }

  private void reset() {
    awaited = null;
    seizuresStopped = null;
    recentCounts.clear();
    faults.clear();
    faultSpans.clear();
    unwatchedRules.clear();
  }

  private void fault(Status status, String fault) {
    String label = status.channel().orElseThrow();
    faults.put(label, fault);
    spansOf(label).add(status.seconds(), Double.POSITIVE_INFINITY);
  }

  private void recover(Status status) {
    String label = status.channel().orElseThrow();
    if (faults.remove(label) != null) {
      spansOf(label).close(status.seconds());
    }
  }

  private UnsearchedSpans spansOf(String label) {
    return faultSpans.computeIfAbsent(label, absent -> new UnsearchedSpans());
  }

  private void gap(Status status) {
    double length = status.durationSeconds();
    double end = status.seconds() + length;
    if (length > HoleBridge.LONGEST_SECONDS) {
      gaps.add(
          status.seconds(), end + (length > LONG_GAP_SECONDS ? WARM_UP_SECONDS : SETTLE_SECONDS));
    }
    notes.put(status.kind(), status);
  }

  /** The state now, given the current connection's traces if there has been one. */
  synchronized Snapshot snapshot(@Nullable TraceBuffer traces, long nowNanos) {
    List<Snapshot.Channel> channels = new ArrayList<>();
    List<String> notSearched = new ArrayList<>();
    if (traces != null) {
      List<String> labels = traces.search().channels().labels();
      for (int c = 0; c < labels.size(); c++) {
        channels.add(channel(c, labels.get(c), traces));
      }
      if (traces.search().kinds().contains(EventKind.SEIZURE) && learnsSeizureBackground(traces)) {
        notSearched.add("seizures are not searched for yet: their background is being learned");
      }
      notSearched.addAll(traces.search().notSearched());
    }
    notSearched.addAll(unwatchedRules);
    double nowSeconds = traces == null ? 0 : traces.endSeconds();
    State state = stateOf(traces, nowNanos);
    return new Snapshot(
        state.health,
        state.reason,
        channels,
        notSearched,
        notes.values().stream()
            .filter(note -> nowSeconds - note.seconds() - note.durationSeconds() < NOTE_SECONDS)
            .map(note -> "at " + clock(note.seconds()) + ": " + note.message())
            .toList(),
        Map.copyOf(totals));
  }

  private static String clock(double seconds) {
    long whole = (long) seconds;
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  private boolean learnsSeizureBackground(TraceBuffer traces) {
    return traces.endSeconds() < traces.startSeconds() + SEIZURE_WARM_UP_SECONDS;
  }

  private State stateOf(@Nullable TraceBuffer traces, long nowNanos) {
    if (failure != null) {
      return new State(Health.FAILED, failure);
    } else if (lost != null) {
      return new State(Health.SIGNAL_LOST, awaited == null ? lost : awaited);
    } else if (awaited != null) {
      return new State(Health.WAITING, awaited);
    } else if (traces == null || traces.isEmpty()) {
      return new State(Health.WAITING, "no sample has arrived yet");
    }
    // Taken from the samples themselves, so that it holds even if a notice was missed.
    double silentSeconds = (nowNanos - traces.addedAtNanos()) / 1e9;
    SearchScope search = traces.search();
    boolean onlySeizures = search.kinds().equals(Set.of(EventKind.SEIZURE));
    if (silentSeconds > STALL_SECONDS) {
      return new State(
          Health.SIGNAL_LOST, "no sample has been searched for " + (long) silentSeconds + " s");
    } else if (search.channels().labels().stream().allMatch(faults::containsKey)) {
      return new State(Health.NO_USABLE_CHANNEL, "no channel has a signal to search");
    } else if (overload != null) {
      return new State(Health.OVERLOADED, overload);
    } else if (seizuresStopped != null) {
      return new State(Health.SEIZURES_NOT_SEARCHED, seizuresStopped);
    } else if (traces.endSeconds() < traces.startSeconds() + WARM_UP_SECONDS
        || (onlySeizures && learnsSeizureBackground(traces))) {
      return new State(Health.WARMING_UP, "each channel's baseline is being learned");
    } else if (traces.endSeconds() < gaps.endSeconds()) {
      return new State(Health.WARMING_UP, "the detector is settling after a gap");
    }
    return new State(Health.SEARCHING, "the signal is being searched");
  }

  private Snapshot.Channel channel(int index, String label, TraceBuffer traces) {
    double now = traces.endSeconds();
    double from = RecentCounts.windowStart(now);
    double usableSeconds =
        gaps.uncoveredSeconds(
            Math.max(from, traces.startSeconds() + WARM_UP_SECONDS),
            now,
            faultSpans.getOrDefault(label, gaps));
    Map<String, Double> perMinute = new LinkedHashMap<>();
    for (EventKind kind : traces.search().kinds()) {
      if (kind != EventKind.SEIZURE && usableSeconds >= LEAST_USABLE_SECONDS) {
        RecentCounts recent = recentCounts.get(new ChannelKind(index, kind));
        int count = recent == null ? 0 : recent.countSince(from);
        perMinute.put(kind.label(), Math.round(600 * count / usableSeconds) / 10.0);
      }
    }
    return new Snapshot.Channel(label, faults.get(label), perMinute);
  }
}
