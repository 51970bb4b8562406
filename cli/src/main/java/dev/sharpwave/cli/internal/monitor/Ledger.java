package dev.sharpwave.cli.internal.monitor;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a pipeline's notices into the state that they add up to. For any thread but the detection
 * thread, which must not wait for its lock.
 */
final class Ledger {
  // The detector gives no status for its warm-ups; these are its documented ones.
  private static final double WARM_UP_SECONDS = 2;
  private static final double SEIZURE_WARM_UP_SECONDS = 12;
  private static final double SETTLE_SECONDS = 0.4;
  private static final double LONG_GAP_SECONDS = 2;
  private static final double SEIZURE_LONG_GAP_SECONDS = 30;

  /** Longer than the pipeline takes to report a silent source, which says more than this can. */
  private static final double STALL_SECONDS = 5;

  private static final double LEAST_USABLE_SECONDS = 5;
  private static final double NOTE_SECONDS = 600;

  private record Place(int channel, EventKind kind) {}

  private record Verdict(Condition condition, String reason) {}

  private final Map<EventKind, Long> totals = new EnumMap<>(EventKind.class);
  private final Map<Place, RecentCounts> tallies = new HashMap<>();
  private final Map<String, String> faults = new HashMap<>();
  private final Map<String, Spans> faultSpans = new HashMap<>();
  private final Map<Status.Kind, Status> notes = new EnumMap<>(Status.Kind.class);
  private final Set<String> unwatchedRules = new LinkedHashSet<>();
  private final Spans gaps = new Spans();
  private double seizuresFromSeconds;
  private @Nullable String awaited;
  private @Nullable String lost;
  private @Nullable String overload;
  private @Nullable String failure;

  synchronized void count(Event event) {
    totals.merge(event.kind(), 1L, Long::sum);
    tallies
        .computeIfAbsent(new Place(event.channelIndex(), event.kind()), place -> new RecentCounts())
        .add(event.onsetSeconds());
  }

  synchronized void hear(Status status) {
    switch (status.kind()) {
      case SOURCE_AWAITED -> awaited = status.message();
      case SOURCE_CONNECTED -> startAfresh();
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
      case GAP -> gap(status);
      case RULE_UNWATCHED -> unwatchedRules.add(status.message());
      case BAND_LEFT_OUT, CHANNEL_LEFT_OUT -> {} // Search knows them.
      default -> notes.put(status.kind(), status);
    }
  }

  private void startAfresh() {
    awaited = null;
    tallies.clear();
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

  private Spans spansOf(String label) {
    return faultSpans.computeIfAbsent(label, absent -> new Spans());
  }

  private void gap(Status status) {
    double length = status.durationSeconds();
    double end = status.seconds() + length;
    gaps.add(
        status.seconds(), end + (length > LONG_GAP_SECONDS ? WARM_UP_SECONDS : SETTLE_SECONDS));
    if (length > SEIZURE_LONG_GAP_SECONDS) {
      seizuresFromSeconds = end + SEIZURE_WARM_UP_SECONDS;
    }
    notes.put(status.kind(), status);
  }

  /** The state now, given the current connection's traces if there has been one. */
  synchronized Picture picture(@Nullable Traces traces, long nowNanos) {
    List<Picture.Channel> channels = new ArrayList<>();
    List<String> blindSpots = new ArrayList<>();
    if (traces != null) {
      List<String> labels = traces.search().channels().labels();
      for (int c = 0; c < labels.size(); c++) {
        channels.add(channel(c, labels.get(c), traces));
      }
      if (traces.search().seeks(EventKind.SEIZURE) && learnsSeizureBackground(traces)) {
        blindSpots.add("seizures are not searched for yet: their background is being learned");
      }
      blindSpots.addAll(traces.search().blindSpots());
    }
    blindSpots.addAll(unwatchedRules);
    double nowSeconds = traces == null ? 0 : traces.endSeconds();
    Verdict verdict = judge(traces, nowNanos);
    return new Picture(
        verdict.condition,
        verdict.reason,
        channels,
        blindSpots,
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

  private boolean learnsSeizureBackground(Traces traces) {
    return traces.endSeconds()
        < Math.max(seizuresFromSeconds, traces.startSeconds() + SEIZURE_WARM_UP_SECONDS);
  }

  private Verdict judge(@Nullable Traces traces, long nowNanos) {
    if (failure != null) {
      return new Verdict(Condition.FAILED, failure);
    } else if (lost != null) {
      return new Verdict(Condition.SIGNAL_LOST, awaited == null ? lost : awaited);
    } else if (awaited != null) {
      return new Verdict(Condition.WAITING, awaited);
    } else if (traces == null || traces.isEmpty()) {
      return new Verdict(Condition.WAITING, "no sample has arrived yet");
    }
    // Judged from the samples themselves, so that it holds even if a notice was missed.
    double silentSeconds = (nowNanos - traces.addedAtNanos()) / 1e9;
    Search search = traces.search();
    boolean onlySeizures = !search.seeks(EventKind.SPIKE) && !search.seeks(EventKind.HFO);
    if (silentSeconds > STALL_SECONDS) {
      return new Verdict(
          Condition.SIGNAL_LOST, "no sample has been searched for " + (long) silentSeconds + " s");
    } else if (search.channels().labels().stream().allMatch(faults::containsKey)) {
      return new Verdict(Condition.NO_USABLE_CHANNEL, "no channel has a signal to search");
    } else if (overload != null) {
      return new Verdict(Condition.OVERLOADED, overload);
    } else if (traces.endSeconds() < traces.startSeconds() + WARM_UP_SECONDS
        || (onlySeizures && learnsSeizureBackground(traces))) {
      return new Verdict(Condition.WARMING_UP, "each channel's baseline is being learned");
    } else if (traces.endSeconds() < gaps.endSeconds()) {
      return new Verdict(Condition.WARMING_UP, "the detector is settling after a gap");
    }
    return new Verdict(Condition.SEARCHING, "the signal is being searched");
  }

  private Picture.Channel channel(int index, String label, Traces traces) {
    double now = traces.endSeconds();
    double from = RecentCounts.windowStart(now);
    double usableSeconds =
        gaps.uncoveredSeconds(
            Math.max(from, traces.startSeconds() + WARM_UP_SECONDS),
            now,
            faultSpans.getOrDefault(label, gaps));
    return new Picture.Channel(
        label,
        faults.get(label),
        perMinute(new Place(index, EventKind.SPIKE), traces.search(), from, usableSeconds),
        perMinute(new Place(index, EventKind.HFO), traces.search(), from, usableSeconds));
  }

  private @Nullable Double perMinute(
      Place place, Search search, double fromSeconds, double usableSeconds) {
    if (!search.seeks(place.kind) || usableSeconds < LEAST_USABLE_SECONDS) {
      return null;
    }
    RecentCounts tally = tallies.get(place);
    return Math.round(600 * (tally == null ? 0 : tally.countSince(fromSeconds)) / usableSeconds)
        / 10.0;
  }
}
