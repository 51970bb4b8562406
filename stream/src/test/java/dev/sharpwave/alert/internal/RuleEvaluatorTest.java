package dev.sharpwave.alert.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.signal.SignalSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class RuleEvaluatorTest {
  private final List<AlertNotice> heard = new ArrayList<>();
  private final ActiveAlerts active =
      new ActiveAlerts(new BedClock(null, () -> 0), heard::add, alert -> {});
  private double wallSeconds;

  private RuleEvaluator evaluator(AlertRule... rules) {
    var evaluator = new RuleEvaluator(List.of(rules), active, () -> wallSeconds);
    evaluator.begin(SignalSpec.of(1000, List.of("A", "B", "C")), Set.of(EventKind.values()));
    return evaluator;
  }

  private static Event event(Event.Phase phase, EventKind kind, String channel, double seconds) {
    long frame = Math.round(seconds * 1000);
    return new Notice(
        0,
        phase,
        kind,
        new Notice.Place(channel, 0),
        new Notice.Timing(frame, 1, frame, frame, 1000),
        Notice.Finding.of(1));
  }

  private static void spikes(
      RuleEvaluator evaluator, String channel, double from, double to, double perMinute) {
    for (int i = 0; from + i * 60 / perMinute < to; i++) {
      evaluator.onEvent(
          event(Event.Phase.CONFIRMED, EventKind.SPIKE, channel, from + i * 60 / perMinute));
    }
  }

  private static Status status(Status.Kind kind) {
    return Status.of(kind, 0, 1000, kind.name());
  }

  private List<Alert.Phase> phases() {
    return heard.stream().map(Alert::phase).toList();
  }

  @Test
  void aRateThatHoversAtItsThresholdIsOneAlertThatStaysUp() {
    RuleEvaluator evaluator =
        evaluator(AlertRule.spikeRate(10).withClearPerMinute(5).withRefractory(Duration.ZERO));
    spikes(evaluator, "A", 0, 120, 10);
    assertThat(heard).isEmpty();
    for (int minute = 2; minute < 12; minute++) {
      spikes(evaluator, "A", 60 * minute, 60 * minute + 60, minute % 2 == 0 ? 12 : 8);
    }
    assertThat(phases()).containsExactly(Alert.Phase.RAISED);
    evaluator.tick(900, null, null);
    assertThat(active.list())
        .extracting(Alert::phase, Alert::channel)
        .containsExactly(tuple(Alert.Phase.CLEARED, Optional.of("A")));
    spikes(evaluator, "A", 900, 960, 20);
    assertThat(active.list())
        .extracting(Alert::id, Alert::occurrences)
        .containsExactly(tuple(heard.get(0).id(), 2));
  }

  @Test
  void periodicDischargesAlertOnlyOnRequest() {
    var finding =
        Notice.Finding.of(
            1,
            Optional.of("lateralized"),
            new Notice.Measures(Double.NaN, Double.NaN, 1.2, Double.NaN));
    Event begun =
        ((Notice) event(Event.Phase.PROVISIONAL, EventKind.PERIODIC, "A", 10)).with(finding);
    evaluator().onEvent(begun);
    assertThat(heard).isEmpty();
    RuleEvaluator evaluator = evaluator(AlertRule.periodic());
    evaluator.onEvent(begun);
    evaluator.onEvent(event(Event.Phase.CONFIRMED, EventKind.PERIODIC, "A", 90));
    assertThat(phases()).containsExactly(Alert.Phase.RAISED, Alert.Phase.CLEARED);
    assertThat(heard.get(0).message()).contains("lateralized periodic discharges at 1.2 Hz");
  }

  @Test
  void aSumCountsADischargeOnSeveralChannelsOnce() {
    RuleEvaluator evaluator = evaluator(AlertRule.spikeRate(3).withSummed(true));
    for (int discharge = 1; discharge <= 4; discharge++) {
      assertThat(heard).isEmpty();
      for (String channel : List.of("A", "B", "C")) {
        var spike = (Notice) event(Event.Phase.CONFIRMED, EventKind.SPIKE, channel, discharge);
        evaluator.onEvent(
            spike.with(spike.finding().inDischarge(discharge, false, Optional.empty())));
      }
    }
    assertThat(heard).hasSize(1);
  }

  @Test
  void aGroupSumsItsOwnChannelsAndKind() {
    AlertRule each = AlertRule.spikeRate(3).withChannels(List.of("A", "B"));
    RuleEvaluator evaluator =
        evaluator(
            each,
            each.withSummed(true).withName("left").withPriority(Alert.Priority.HIGH),
            AlertRule.hfoRate(0));
    spikes(evaluator, "C", 0, 1, 600);
    spikes(evaluator, "A", 1, 4, 60);
    assertThat(heard).isEmpty();
    spikes(evaluator, "B", 4, 5, 60);
    assertThat(heard)
        .extracting(Alert::rule, Alert::priority)
        .containsExactly(tuple("left", Alert.Priority.HIGH));
  }

  @Test
  void aSeizureInTheRefractoryTimeIsRaisedWhenThatEndsIfItLasts() {
    RuleEvaluator evaluator = evaluator();
    evaluator.onEvent(event(Event.Phase.PROVISIONAL, EventKind.SEIZURE, "A", 100));
    evaluator.onEvent(event(Event.Phase.WITHDRAWN, EventKind.SEIZURE, "A", 105));
    evaluator.onEvent(event(Event.Phase.PROVISIONAL, EventKind.SEIZURE, "B", 110));
    evaluator.tick(129, null, null);
    assertThat(phases()).containsExactly(Alert.Phase.RAISED, Alert.Phase.CLEARED);
    evaluator.tick(130, null, null);
    assertThat(active.list()).extracting(Alert::onsetSeconds).containsExactly(100.0, 110.0);
  }

  private static Event closed(double onsetSeconds, double seconds, boolean endSeen) {
    long onset = Math.round(1000 * onsetSeconds);
    long length = Math.round(1000 * seconds);
    return new Notice(
        0,
        Event.Phase.CONFIRMED,
        EventKind.SEIZURE,
        new Notice.Place("A", 0),
        new Notice.Timing(onset, length, onset, onset + length, 1000),
        endSeen ? Notice.Finding.of(1) : Notice.Finding.of(1).withEndUnseen());
  }

  @Test
  void aSeizureThatPassesFiveMinutesRaisesASecondAlert() {
    RuleEvaluator evaluator = evaluator();
    evaluator.onEvent(event(Event.Phase.PROVISIONAL, EventKind.SEIZURE, "A", 100));
    evaluator.tick(399, null, null);
    assertThat(heard).hasSize(1);
    evaluator.tick(400, null, null);
    evaluator.onEvent(closed(100, 350, true));
    assertThat(active.list())
        .extracting(Alert::cause, Alert::phase)
        .containsExactly(
            tuple(Alert.Cause.SEIZURE, Alert.Phase.CLEARED),
            tuple(Alert.Cause.LONG_SEIZURE, Alert.Phase.CLEARED));
  }

  @Test
  void aSeizureWhoseEndWasNotSeenIsNeverCleared() {
    RuleEvaluator evaluator = evaluator();
    evaluator.onEvent(event(Event.Phase.PROVISIONAL, EventKind.SEIZURE, "A", 100));
    evaluator.onEvent(closed(100, 8, false));
    evaluator.onEvent(event(Event.Phase.PROVISIONAL, EventKind.SEIZURE, "A", 120));
    evaluator.onEvent(closed(120, 20, true));
    evaluator.tick(1000, null, null);
    assertThat(active.list())
        .extracting(Alert::phase)
        .containsExactly(Alert.Phase.RAISED, Alert.Phase.CLEARED);
  }

  @Test
  void burdenIsTheShareOfTheLastHour() {
    RuleEvaluator evaluator = evaluator(AlertRule.seizureBurden(10));
    Supplier<List<Alert.Phase>> burden =
        () ->
            heard.stream()
                .filter(alert -> alert.cause() == Alert.Cause.SEIZURE_BURDEN)
                .map(Alert::phase)
                .toList();
    for (int onset : new int[] {0, 1000, 3700}) {
      evaluator.onEvent(closed(onset, 170, true));
    }
    assertThat(burden.get()).isEmpty();
    evaluator.onEvent(event(Event.Phase.PROVISIONAL, EventKind.SEIZURE, "A", 4000));
    evaluator.tick(4021, null, null);
    assertThat(burden.get()).containsExactly(Alert.Phase.RAISED);
    evaluator.onEvent(closed(4000, 30, true));
    evaluator.tick(4800, null, null);
    assertThat(burden.get()).containsExactly(Alert.Phase.RAISED, Alert.Phase.CLEARED);
  }

  @Test
  void seizuresThatAreNotSearchedForAreALossButBridgedHolesAreNot() {
    RuleEvaluator evaluator = evaluator();
    evaluator.onStatus(status(Status.Kind.HOLES_BRIDGED));
    assertThat(heard).isEmpty();
    evaluator.onStatus(status(Status.Kind.SEIZURE_SEARCH_STOPPED));
    evaluator.onStatus(status(Status.Kind.SEIZURE_SEARCH_RESUMED));
    wallSeconds += 2;
    evaluator.tick(2, null, null);
    assertThat(heard)
        .extracting(Alert::cause, Alert::phase)
        .containsExactly(
            tuple(Alert.Cause.SIGNAL_LOST, Alert.Phase.RAISED),
            tuple(Alert.Cause.SIGNAL_LOST, Alert.Phase.CLEARED));
  }

  @Test
  void aFlappingSourceIsOneAlertButALossAfterAcknowledgementIsANewOne() {
    RuleEvaluator evaluator = evaluator();
    for (int i = 0; i < 5; i++, wallSeconds += 0.5) {
      evaluator.onStatus(status(Status.Kind.SOURCE_LOST));
      evaluator.onStatus(status(Status.Kind.SOURCE_RESTORED));
    }
    assertThat(phases()).containsExactly(Alert.Phase.RAISED);
    active.acknowledge(heard.get(0).id(), "test");
    wallSeconds += 1;
    evaluator.onStatus(status(Status.Kind.SOURCE_LOST));
    assertThat(active.list()).singleElement().extracting(Alert::id).isNotEqualTo(heard.get(0).id());
  }

  @Test
  void aSignalFullOfSmallGapsIsALossUntilTheyStop() {
    RuleEvaluator evaluator = evaluator();
    for (int seconds : new int[] {0, 20, 40, 60, 62, 64}) {
      evaluator.onStatus(gap(seconds, 10));
    }
    assertThat(heard).isEmpty();
    evaluator.onStatus(gap(66, 10));
    assertThat(heard).extracting(Alert::cause).containsExactly(Alert.Cause.SIGNAL_LOST);
    evaluator.tick(77, null, null);
    wallSeconds += 1;
    evaluator.tick(78, null, null);
    assertThat(phases()).containsExactly(Alert.Phase.RAISED, Alert.Phase.CLEARED);
  }

  private static Status gap(long atSeconds, long millis) {
    return Status.of(Status.Kind.GAP, 1000 * atSeconds, 1000, "gap").lasting(millis);
  }

  @Test
  void aGapDoesNotClearARate() {
    RuleEvaluator evaluator = evaluator(AlertRule.spikeRate(10));
    spikes(evaluator, "A", 0, 30, 60);
    evaluator.onStatus(gap(30, 120_000));
    evaluator.tick(151, null, null);
    assertThat(phases()).containsExactly(Alert.Phase.RAISED);
  }

  @Test
  void anAcknowledgedAlertHidesNoOtherFailure() {
    RuleEvaluator evaluator = evaluator();
    evaluator.tick(0, null, "clips");
    evaluator.onStatus(status(Status.Kind.SOURCE_LOST));
    active.list().forEach(alert -> active.acknowledge(alert.id(), "test"));
    evaluator.tick(0, "journal", "clips");
    evaluator.onStatus(status(Status.Kind.PIPELINE_FAILED));
    assertThat(active.list())
        .extracting(Alert::message)
        .map(message -> message.replaceFirst(".*: ", ""))
        .containsExactly("journal", "PIPELINE_FAILED");
  }

  @Test
  void aSeizureThatOutlastsTheRefractoryTimeBetweenTwoTicksIsRaised() {
    RuleEvaluator evaluator = evaluator();
    evaluator.onEvent(event(Event.Phase.PROVISIONAL, EventKind.SEIZURE, "A", 100));
    evaluator.onEvent(event(Event.Phase.WITHDRAWN, EventKind.SEIZURE, "A", 105));
    evaluator.onEvent(event(Event.Phase.PROVISIONAL, EventKind.SEIZURE, "B", 110));
    evaluator.onEvent(event(Event.Phase.CONFIRMED, EventKind.SEIZURE, "B", 150));
    assertThat(active.list()).extracting(Alert::onsetSeconds).containsExactly(100.0, 110.0);
  }

  @Test
  void everyChannelBadIsALossOfSignal() {
    RuleEvaluator evaluator = evaluator();
    evaluator.onStatus(status(Status.Kind.CHANNEL_FLAT).onChannel("A"));
    evaluator.onStatus(status(Status.Kind.CHANNEL_MAINS).onChannel("B"));
    assertThat(heard).isEmpty();
    evaluator.onStatus(status(Status.Kind.CHANNEL_SATURATED).onChannel("C"));
    assertThat(heard).extracting(Alert::cause).containsExactly(Alert.Cause.SIGNAL_LOST);
  }

  @Test
  void aRuleThatCanSeeNothingIsReported() {
    var evaluator =
        new RuleEvaluator(
            List.of(AlertRule.hfoRate(1), AlertRule.spikeRate(1).withChannels(List.of("A", "Z"))),
            active,
            () -> 0);
    assertThat(evaluator.begin(SignalSpec.of(250, List.of("A")), Set.of(EventKind.SPIKE)))
        .containsExactly(
            "rule 'hfo_rate' can raise nothing, because HFOs are not searched for",
            "rule 'spike_rate' names channel 'Z', which is not searched");
  }
}
