package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Judges a pipeline's events and statuses by its rules. Not thread-safe. */
public final class Lookout implements Listener {
  private final Trigger[] seizure;
  private final Trigger[] signalLost;
  private final Trigger[] overload;
  private final Trigger[] storage;
  private final List<RateWatch> rates;
  private final List<AlertRule> given;
  private final DoubleSupplier wallSeconds;
  private final Set<String> badChannels = new HashSet<>();
  private int channelCount;
  private @Nullable Sighting awaited;
  private @Nullable Sighting lost;
  private @Nullable String storageTrouble;
  private double signalSeconds;
  private double ratesAgedAtSeconds;

  /** A lookout that raises its alerts on {@code board}, and reads a monotonic clock. */
  public Lookout(List<AlertRule> rules, Board board, DoubleSupplier wallSeconds) {
    this.wallSeconds = wallSeconds;
    given = rules;
    seizure = triggers(AlertRule.seizure(), rules, board);
    signalLost = triggers(AlertRule.signalLost(), rules, board);
    overload = triggers(AlertRule.overload(), rules, board);
    storage = triggers(AlertRule.storage(), rules, board);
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
      set(seizure, null, "; withdrawn, as it was not seen to last", timeOf(event));
    }
  }

  @Override
  public void onEvent(Event event) {
    if (event.kind() == EventKind.SEIZURE) {
      set(seizure, null, "; seen for " + Math.round(event.durationSeconds()) + " s", timeOf(event));
    }
    for (int i = 0; i < rates.size(); i++) {
      rates.get(i).count(event, timeOf(event));
    }
  }

  @Override
  public void onStatus(Status status) {
    var sighting = new Sighting(status.seconds(), null, status.message());
    switch (status.kind()) {
      case SOURCE_AWAITED -> awaited = sighting;
      case SOURCE_CONNECTED -> awaited = null;
      case SOURCE_LOST, PIPELINE_FAILED -> lost = sighting;
      case SOURCE_RESTORED -> lost = null;
      case CHANNEL_INVALID, CHANNEL_FLAT, CHANNEL_SATURATED, CHANNEL_MAINS ->
          status.channel().ifPresent(badChannels::add);
      case CHANNEL_RECOVERED -> status.channel().ifPresent(badChannels::remove);
      case SAMPLES_REFUSED, FALLING_BEHIND ->
          set(overload, sighting, "", wallSeconds.getAsDouble());
      case CAUGHT_UP -> set(overload, null, "", wallSeconds.getAsDouble());
      default -> {}
    }
    Sighting loss = lost == null ? awaited : lost;
    if (loss == null && channelCount > 0 && badChannels.size() >= channelCount) {
      loss = new Sighting(status.seconds(), null, "no channel has a signal that can be searched");
    }
    set(signalLost, loss, "", wallSeconds.getAsDouble());
  }

  /**
   * Lets time pass.
   *
   * @param searchedSeconds how far the signal has been searched
   * @param trouble why something cannot be stored just now, or null
   */
  public void tick(double searchedSeconds, @Nullable String trouble) {
    signalSeconds = Math.max(signalSeconds, searchedSeconds);
    double now = wallSeconds.getAsDouble();
    if (!Objects.equals(trouble, storageTrouble)) {
      storageTrouble = trouble;
      set(storage, trouble == null ? null : new Sighting(signalSeconds, null, trouble), "", now);
    }
    tick(seizure, signalSeconds);
    tick(signalLost, now);
    tick(overload, now);
    tick(storage, now);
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

  private double timeOf(Event event) {
    signalSeconds = Math.max(signalSeconds, event.noticeSample() / event.sampleRateHz());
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
