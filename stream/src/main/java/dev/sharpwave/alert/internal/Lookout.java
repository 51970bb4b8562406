package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Judges a pipeline's events and statuses by its rules. Not thread-safe. */
public final class Lookout implements Listener {
  // The seizure detector needs over 2 s without a break for each of its verdicts.
  private static final int BROKEN_GAPS = 4;
  private static final int BROKEN_SECONDS = 10;

  private final Trigger[] seizure;
  private final Trigger[] signalLost;
  private final Trigger[] overload;
  private final Trigger[] journal;
  private final Trigger[] clips;
  private final List<RateWatch> rates;
  private final List<AlertRule> given;
  private final DoubleSupplier wallSeconds;
  private final Set<String> badChannels = new HashSet<>();
  private final Deque<Double> gapEndsSeconds = new ArrayDeque<>();
  private int channelCount;
  private @Nullable Sighting awaited;
  private @Nullable Sighting lost;
  private @Nullable Sighting broken;
  private double signalSeconds;
  private double ratesAgedAtSeconds;

  /** A lookout that raises its alerts on {@code board}, and reads a monotonic clock. */
  public Lookout(List<AlertRule> rules, Board board, DoubleSupplier wallSeconds) {
    this.wallSeconds = wallSeconds;
    given = rules;
    seizure = triggers(AlertRule.seizure(), rules, board);
    signalLost = triggers(AlertRule.signalLost(), rules, board);
    overload = triggers(AlertRule.overload(), rules, board);
    journal = triggers(AlertRule.storage(), rules, board);
    clips = triggers(AlertRule.storage(), rules, board);
    rates =
        rules.stream()
            .filter(
                rule ->
                    rule.cause() == Alert.Cause.SPIKE_RATE || rule.cause() == Alert.Cause.HFO_RATE)
            .map(rule -> new RateWatch(rule, board))
            .toList();
  }

  private static Trigger[] triggers(AlertRule usual, List<AlertRule> rules, Board board) {
    List<AlertRule> own = rules.stream().filter(rule -> rule.cause() == usual.cause()).toList();
    return (own.isEmpty() ? List.of(usual) : own)
        .stream().map(rule -> new Trigger(rule, board)).toArray(Trigger[]::new);
  }

  /** Starts on a signal, and returns a sentence for each thing that a rule cannot see in it. */
  public List<String> begin(SignalSpec searched, Set<EventKind> kinds) {
    channelCount = Set.copyOf(searched.labels()).size();
    badChannels.clear();
    List<String> blindSpots = new ArrayList<>();
    for (AlertRule rule : given) {
      if (rule.cause() == Alert.Cause.SEIZURE && !kinds.contains(EventKind.SEIZURE)) {
        blindSpots.add(rule + " can raise nothing, because seizures are not searched for");
      }
    }
    rates.forEach(rate -> blindSpots.addAll(rate.blindSpots(searched, kinds)));
    return blindSpots;
  }

  /** A seizure is confirmed only once it is over, which is too late for an alert. */
  @Override
  public void onProvisional(Event event) {
    if (event.kind() == EventKind.SEIZURE) {
      String message =
          String.format(
              Locale.ROOT,
              "a seizure began at %.1f s, led by %s",
              event.onsetSeconds(),
              event.channel());
      set(seizure, new Sighting(event.onsetSeconds(), event.channel(), message), "", timeOf(event));
    }
  }

  @Override
  public void onWithdrawn(Event event) {
    if (event.kind() == EventKind.SEIZURE) {
      end(event, "; withdrawn, as it was not seen to last");
    }
  }

  @Override
  public void onEvent(Event event) {
    if (event.kind() == EventKind.SEIZURE) {
      // In a backlog, the refractory time can end and the seizure with it between two ticks.
      tick(seizure, timeOf(event));
      end(event, "; seen for " + Math.round(event.durationSeconds()) + " s");
    }
    for (int i = 0; i < rates.size(); i++) {
      rates.get(i).count(event, timeOf(event));
    }
  }

  private void end(Event event, String remark) {
    set(
        seizure,
        null,
        lost == null ? remark : remark + ", until the signal was lost",
        timeOf(event));
  }

  @Override
  public void onStatus(Status status) {
    var sighting = new Sighting(status.seconds(), null, status.message());
    switch (status.kind()) {
      case SOURCE_AWAITED -> awaited = sighting;
      case SOURCE_CONNECTED -> awaited = null;
      case SOURCE_LOST -> lost = sighting;
      case PIPELINE_FAILED -> {
        lost = sighting;
        List.of(signalLost).forEach(Trigger::forget);
      }
      case GAP -> onGap(status);
      case SOURCE_RESTORED -> lost = null;
      case CHANNEL_INVALID, CHANNEL_FLAT, CHANNEL_SATURATED, CHANNEL_MAINS ->
          status.channel().ifPresent(badChannels::add);
      case CHANNEL_RECOVERED -> status.channel().ifPresent(badChannels::remove);
      case SAMPLES_REFUSED, FALLING_BEHIND ->
          set(overload, sighting, "", wallSeconds.getAsDouble());
      case CAUGHT_UP -> set(overload, null, "", wallSeconds.getAsDouble());
      default -> {}
    }
    judgeLoss(status.seconds());
  }

  private void onGap(Status gap) {
    rates.forEach(rate -> rate.skip(gap.durationSeconds()));
    gapEndsSeconds.addLast(gap.seconds() + gap.durationSeconds());
    if (gapEndsSeconds.size() == BROKEN_GAPS
        && gap.seconds() - gapEndsSeconds.removeFirst() < BROKEN_SECONDS) {
      broken =
          new Sighting(gap.seconds(), null, "the signal has too many gaps to be searched reliably");
    }
  }

  private void judgeLoss(double atSeconds) {
    Sighting loss = lost != null ? lost : awaited != null ? awaited : broken;
    if (loss == null && channelCount > 0 && badChannels.size() >= channelCount) {
      loss = new Sighting(atSeconds, null, "no channel has a signal that can be searched");
    }
    set(signalLost, loss, "", wallSeconds.getAsDouble());
  }

  /**
   * Lets time pass.
   *
   * @param searchedSeconds how far the signal has been searched
   * @param journalTrouble why the journal cannot be written just now, or null; likewise for clips
   */
  public void tick(
      double searchedSeconds, @Nullable String journalTrouble, @Nullable String clipTrouble) {
    signalSeconds = Math.max(signalSeconds, searchedSeconds);
    double now = wallSeconds.getAsDouble();
    set(journal, sighting(journalTrouble), "", now);
    set(clips, sighting(clipTrouble), "", now);
    if (broken != null && signalSeconds - gapEndsSeconds.getLast() > BROKEN_SECONDS) {
      broken = null;
      judgeLoss(signalSeconds);
    }
    tick(seizure, signalSeconds);
    tick(signalLost, now);
    tick(overload, now);

    if (!rates.isEmpty() && signalSeconds - ratesAgedAtSeconds >= 1) {
      ratesAgedAtSeconds = signalSeconds;
      rates.forEach(rate -> rate.tick(signalSeconds));
    }
  }

  private static void tick(Trigger[] triggers, double nowSeconds) {
    for (Trigger trigger : triggers) {
      trigger.tick(nowSeconds);
    }
  }

  private @Nullable Sighting sighting(@Nullable String trouble) {
    return trouble == null ? null : new Sighting(signalSeconds, null, trouble);
  }

  private double timeOf(Event event) {
    signalSeconds = Math.max(signalSeconds, event.noticeFrame() / event.sampleRateHz());
    return signalSeconds;
  }

  private static void set(
      Trigger[] triggers, @Nullable Sighting sighting, String remark, double nowSeconds) {
    for (Trigger trigger : triggers) {
      if (sighting == null) {
        trigger.vanish(remark, nowSeconds);
      } else {
        trigger.appear(sighting, nowSeconds);
      }
    }
  }
}
