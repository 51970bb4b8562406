package dev.sharpwave.cli.internal.viewer;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.control.StateTracker;
import dev.sharpwave.detect.internal.frontend.HoleBridge;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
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
 * Adds to a pipeline's state the rates and the notes that the page shows. For any thread but the
 * detection thread, which must not wait for its lock.
 */
final class HealthTracker {

  /** Longer than the pipeline takes to report a silent source, which says more than this can. */
  private static final double STALL_SECONDS = 5;

  private static final Set<SearchState.Phase> EXPLAIN_SILENCE =
      Set.of(
          SearchState.Phase.FAILED,
          SearchState.Phase.PAUSED,
          SearchState.Phase.SIGNAL_LOST,
          SearchState.Phase.WAITING);

  private static final double LEAST_USABLE_SECONDS = 5;
  private static final double NOTE_SECONDS = 600;

  private record ChannelKind(String channel, EventKind kind) {}

  private final Map<EventKind, Long> totals = new EnumMap<>(EventKind.class);
  private final Map<ChannelKind, RecentCounts> recentCounts = new HashMap<>();

  private final Map<String, UnsearchedSpans> faultSpans = new HashMap<>();
  private final Map<Status.Kind, Status> notes = new EnumMap<>(Status.Kind.class);
  private final Set<String> unwatchedRules = new LinkedHashSet<>();
  private final UnsearchedSpans gaps = new UnsearchedSpans();
  private long lostAtMillis = System.currentTimeMillis();

  synchronized void count(Event event) {
    totals.merge(event.kind(), 1L, Long::sum);
    if (event.likelyArtifact()) {
      return;
    }
    recentCounts
        .computeIfAbsent(new ChannelKind(event.channel(), event.kind()), k -> new RecentCounts())
        .add(event.onsetSeconds());
  }

  synchronized void add(Status status) {
    if (status.kind() == Status.Kind.SOURCE_LOST) {
      lostAtMillis = System.currentTimeMillis();
    }
    switch (status.kind()) {
      case SOURCE_CONNECTED -> reset();
      case CHANNEL_FLAT, CHANNEL_INVALID, CHANNEL_SATURATED, CHANNEL_MAINS, CHANNEL_MARKED_BAD ->
          spansOf(status).add(status.seconds(), Double.POSITIVE_INFINITY);
      case CHANNEL_RECOVERED -> spansOf(status).close(status.seconds());
      case PAUSED -> gaps.add(status.seconds(), Double.POSITIVE_INFINITY);
      case RESUMED -> gaps.close(status.seconds());
      case GAP -> gap(status);
      case RULE_UNWATCHED -> unwatchedRules.add(status.message());
      // The state and the scope tell of these.
      case SOURCE_AWAITED,
          SOURCE_LOST,
          SOURCE_RESTORED,
          FALLING_BEHIND,
          SAMPLES_REFUSED,
          CAUGHT_UP,
          PIPELINE_FAILED,
          SEIZURE_SEARCH_STOPPED,
          SEIZURE_SEARCH_RESUMED,
          BAND_LEFT_OUT,
          CHANNEL_LEFT_OUT -> {}
      default -> notes.put(status.kind(), status);
    }
  }

  private void reset() {
    recentCounts.clear();
    faultSpans.clear();
    unwatchedRules.clear();
  }

  private UnsearchedSpans spansOf(Status status) {
    return faultSpans.computeIfAbsent(
        status.channel().orElseThrow(), absent -> new UnsearchedSpans());
  }

  private void gap(Status status) {
    double length = status.durationSeconds();
    double end = status.seconds() + length;
    if (length > HoleBridge.LONGEST_SECONDS) {
      gaps.add(
          status.seconds(),
          end
              + (length > LaneHealth.LONG_BREAK_SECONDS
                  ? LaneHealth.WARM_UP_SECONDS
                  : LaneHealth.SETTLE_SECONDS));
    }
    notes.put(status.kind(), status);
  }

  /** The state now, given the current connection's traces if there has been one. */
  synchronized Snapshot snapshot(SearchState state, @Nullable TraceBuffer traces, long nowNanos) {
    List<Snapshot.Channel> channels = new ArrayList<>();
    Set<String> notSearched = new LinkedHashSet<>(state.kindsNotSearched().values());
    if (traces != null) {
      List<String> labels = traces.search().channels().labels();
      labels.forEach(label -> channels.add(channel(label, state, traces)));
      notSearched.addAll(traces.search().notSearched());
    }
    notSearched.addAll(unwatchedRules);
    double nowSeconds = traces == null ? 0 : traces.endSeconds();
    // Taken from the samples themselves, so that it holds even if the pipeline has hung.
    double silentSeconds =
        traces == null || traces.isEmpty() ? 0 : (nowNanos - traces.addedAtNanos()) / 1e9;
    boolean stalled = silentSeconds > STALL_SECONDS && !EXPLAIN_SILENCE.contains(state.phase());
    SearchState.Phase phase = stalled ? SearchState.Phase.SIGNAL_LOST : state.phase();
    boolean outage =
        phase == SearchState.Phase.SIGNAL_LOST
            || phase == SearchState.Phase.WAITING
            || phase == SearchState.Phase.FAILED;
    // The newest sample dates an outage better than the status that came after it.
    long sinceMillis =
        traces == null || traces.isEmpty()
            ? lostAtMillis
            : System.currentTimeMillis() - Math.round(1e3 * silentSeconds);
    return new Snapshot(
        phase,
        stalled ? "no sample has been searched for " + (long) silentSeconds + " s" : state.reason(),
        channels,
        List.copyOf(notSearched),
        notes.values().stream()
            .filter(note -> nowSeconds - note.seconds() - note.durationSeconds() < NOTE_SECONDS)
            .map(note -> "at " + clock(note.seconds()) + ": " + note.message())
            .toList(),
        Map.copyOf(totals),
        outage ? sinceMillis : 0);
  }

  private static String clock(double seconds) {
    long whole = (long) seconds;
    return whole < 3600
        ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
        : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  private Snapshot.Channel channel(String label, SearchState state, TraceBuffer traces) {
    double now = traces.endSeconds();
    double from = RecentCounts.windowStart(now);
    double usableSeconds =
        gaps.uncoveredSeconds(
            Math.max(from, traces.startSeconds() + LaneHealth.WARM_UP_SECONDS),
            now,
            faultSpans.getOrDefault(label, gaps));
    Map<String, Double> perMinute = new LinkedHashMap<>();
    for (EventKind kind : traces.search().kinds()) {
      if (!Detectors.ACROSS_CHANNELS.contains(kind) && usableSeconds >= LEAST_USABLE_SECONDS) {
        RecentCounts recent = recentCounts.get(new ChannelKind(label, kind));
        int count = recent == null ? 0 : recent.countSince(from);
        perMinute.put(kind.label(), Math.round(600 * count / usableSeconds) / 10.0);
      }
    }
    String reason = state.channelsNotSearched().get(label);
    return new Snapshot.Channel(
        label, StateTracker.NOT_READY.equals(reason) ? null : reason, perMinute);
  }
}
