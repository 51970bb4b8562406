package dev.sharpwave.alert.internal;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Applies the alert rules to a pipeline's events and statuses. Not thread-safe. */
public final class RuleEvaluator {
  // Each gap that is not bridged costs most of a second of search.
  private static final int TOO_MANY_GAPS = 4;
  private static final int GAP_WINDOW_SECONDS = 10;

  private final SeizureAlerts seizures;
  private final List<AlertTrigger> signalLost;
  private final List<AlertTrigger> overload;
  private final List<AlertTrigger> journal;
  private final List<AlertTrigger> signalFiles;
  private final List<AlertTrigger> periodic;
  private final List<RateCounter> rates;
  private final List<AlertRule> hostRules;
  private final DoubleSupplier wallSeconds;
  private final Set<String> badChannels = new HashSet<>();
  private final Deque<Double> gapEndsSeconds = new ArrayDeque<>();
  private int channelCount;
  private @Nullable AlertCondition awaited;
  private @Nullable AlertCondition lost;
  private @Nullable AlertCondition tooManyGaps;
  private @Nullable AlertCondition seizuresUnsearched;
  private boolean paused;
  private boolean failed;
  private double signalSeconds;
  private double ratesAgedAtSeconds;

  /** On the wall clock, when signal time last moved. */
  private double movedAtSeconds;

  /** Raises its alerts in {@code alerts}. The clock must be monotonic. */
  public RuleEvaluator(List<AlertRule> rules, ActiveAlerts alerts, DoubleSupplier wallSeconds) {
    this.wallSeconds = wallSeconds;
    movedAtSeconds = wallSeconds.getAsDouble();
    hostRules = rules;
    seizures = new SeizureAlerts(rules, alerts);
    signalLost = AlertTrigger.of(AlertRule.signalLost(), rules, alerts);
    overload = AlertTrigger.of(AlertRule.overload(), rules, alerts);
    journal = AlertTrigger.of(AlertRule.storage(), rules, alerts);
    signalFiles = AlertTrigger.of(AlertRule.storage(), rules, alerts);
    periodic = AlertTrigger.onRequest(Alert.Cause.PERIODIC, rules, alerts);
    rates =
        rules.stream()
            .filter(rule -> RateCounter.CAUSES.contains(rule.cause()))
            .map(rule -> new RateCounter(rule, alerts))
            .toList();
  }

  /** Before any event: where to keep a seizure's course, and the one that was kept there. */
  public void keepCourse(CourseLog log, Optional<UnfinishedSeizure> unfinished) {
    seizures.keepCourse(log, unfinished);
  }

  /** Seizures are searched for from this signal time on, or are not. */
  public void onSeizureSearch(double atSeconds, boolean searched) {
    seizures.setSearching(atSeconds, searched);
  }

  /** Starts on a signal, and returns a sentence for each part of a rule that it cannot apply. */
  public List<String> begin(SignalSpec searched, Set<EventKind> kinds) {
    channelCount = Set.copyOf(searched.labels()).size();
    badChannels.clear();
    seizuresUnsearched = null;
    if (!kinds.contains(EventKind.SEIZURE)) {
      seizures.dropCourse(signalSeconds);
    }
    List<String> warnings = new ArrayList<>();
    for (AlertRule rule : hostRules) {
      if (SeizureAlerts.applies(rule) && !kinds.contains(EventKind.SEIZURE)) {
        warnings.add(rule + " can raise nothing, because seizures are not searched for");
      } else if (rule.cause() == Alert.Cause.PERIODIC && !kinds.contains(EventKind.PERIODIC)) {
        warnings.add(rule + " can raise nothing, because periodic discharges are not searched for");
      }
    }
    rates.forEach(rate -> warnings.addAll(rate.begin(searched, kinds)));
    return warnings;
  }

  /** Whether {@link #onEvent} needs to see this event. Any thread may ask. */
  public boolean concerns(Event event) {
    return event.kind() == EventKind.SEIZURE
        || event.kind() == EventKind.PERIODIC
        || (event.phase() == Event.Phase.CONFIRMED && !rates.isEmpty());
  }

  /** Takes an event of any phase. */
  public void onEvent(Event event) {
    if (event.kind() == EventKind.SEIZURE) {
      seizures.onEvent(event, timeOf(event));
    } else if (event.kind() == EventKind.PERIODIC) {
      onPeriodic(event, timeOf(event));
    } else if (concerns(event)) {
      rates.forEach(rate -> rate.count(event, timeOf(event)));
    }
  }

  private void onPeriodic(Event event, double nowSeconds) {
    if (event.phase() == Event.Phase.PROVISIONAL) {
      String message =
          String.format(
              Locale.ROOT,
              "%s periodic discharges at %.1f Hz, largest on %s",
              event.subtype().orElseThrow(),
              event.frequencyHz().orElseThrow(),
              event.channel());
      AlertTrigger.set(
          periodic,
          new AlertCondition(event.onsetSeconds(), event.channel(), message),
          "",
          nowSeconds);
    } else if (event.endSeen()) {
      AlertTrigger.set(
          periodic, null, "; seen for " + Math.round(event.durationSeconds()) + " s", nowSeconds);
    } else {
      periodic.forEach(trigger -> trigger.leaveRaised(nowSeconds));
    }
  }

  public void onStatus(Status status) {
    var condition = new AlertCondition(status.seconds(), null, status.message());
    switch (status.kind()) {
      case SOURCE_AWAITED -> awaited = condition;
      case SOURCE_CONNECTED -> awaited = null;
      case SOURCE_LOST -> {
        lost = condition;
        seizures.setInSight(false);
      }
      case PAUSED -> paused = true;
      case RESUMED -> paused = false;
      case PIPELINE_FAILED -> {
        failed = true;
        lost = condition;
        signalLost.forEach(AlertTrigger::reset);
      }
      case SEIZURE_SEARCH_STOPPED -> seizuresUnsearched = condition;
      case SEIZURE_SEARCH_RESUMED -> seizuresUnsearched = null;
      case GAP -> onGap(status);
      case SOURCE_RESTORED -> {
        lost = null;
        seizures.setInSight(true);
      }
      case CHANNEL_INVALID, CHANNEL_FLAT, CHANNEL_SATURATED, CHANNEL_MAINS, CHANNEL_MARKED_BAD ->
          status.channel().ifPresent(badChannels::add);
      case CHANNEL_RECOVERED -> status.channel().ifPresent(badChannels::remove);
      case SAMPLES_REFUSED, FALLING_BEHIND ->
          AlertTrigger.set(overload, condition, "", wallSeconds.getAsDouble());
      case CAUGHT_UP -> AlertTrigger.set(overload, null, "", wallSeconds.getAsDouble());
      default -> {}
    }
    evaluateLoss(status.seconds());
  }

  private void onGap(Status gap) {
    rates.forEach(rate -> rate.skip(gap.durationSeconds()));
    gapEndsSeconds.addLast(gap.seconds() + gap.durationSeconds());
    if (gapEndsSeconds.size() == TOO_MANY_GAPS
        && gap.seconds() - gapEndsSeconds.removeFirst() < GAP_WINDOW_SECONDS) {
      tooManyGaps =
          new AlertCondition(
              gap.seconds(), null, "the signal has too many gaps to be searched reliably");
    }
  }

  private void evaluateLoss(double atSeconds) {
    AlertCondition loss = lost != null ? lost : awaited != null ? awaited : tooManyGaps;
    if (loss == null && channelCount > 0 && badChannels.size() >= channelCount) {
      loss = new AlertCondition(atSeconds, null, "no channel has a signal that can be searched");
    }
    AlertTrigger.set(
        signalLost,
        paused && !failed ? null : loss != null ? loss : seizuresUnsearched,
        "",
        wallSeconds.getAsDouble());
  }

  /**
   * Lets time pass.
   *
   * @param searchedSeconds how far the signal has been searched
   * @param journalProblem why the journal cannot be written just now, or null; likewise for the
   *     recording or the clips
   */
  public void tick(
      double searchedSeconds, @Nullable String journalProblem, @Nullable String signalProblem) {
    moveTo(searchedSeconds);
    double now = wallSeconds.getAsDouble();
    AlertTrigger.set(journal, conditionOf(journalProblem), "", now);
    AlertTrigger.set(signalFiles, conditionOf(signalProblem), "", now);
    if (tooManyGaps != null && signalSeconds - gapEndsSeconds.getLast() > GAP_WINDOW_SECONDS) {
      tooManyGaps = null;
      evaluateLoss(signalSeconds);
    }
    seizures.tick(signalSeconds, now - movedAtSeconds);
    AlertTrigger.tick(periodic, signalSeconds);
    AlertTrigger.tick(signalLost, now);
    AlertTrigger.tick(overload, now);

    if (!rates.isEmpty() && signalSeconds - ratesAgedAtSeconds >= 1) {
      ratesAgedAtSeconds = signalSeconds;
      rates.forEach(rate -> rate.tick(signalSeconds));
    }
  }

  private @Nullable AlertCondition conditionOf(@Nullable String problem) {
    return problem == null ? null : new AlertCondition(signalSeconds, null, problem);
  }

  private double timeOf(Event event) {
    moveTo(event.noticeFrame() / event.sampleRateHz());
    return signalSeconds;
  }

  private void moveTo(double seconds) {
    if (seconds > signalSeconds) {
      double now = wallSeconds.getAsDouble();
      if (signalSeconds == 0) {
        seizures.waited(now - movedAtSeconds);
      }
      signalSeconds = seconds;
      movedAtSeconds = now;
    }
  }
}
