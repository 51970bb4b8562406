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
import org.junit.jupiter.api.Test;

class LookoutTest {
  private final List<AlertNotice> heard = new ArrayList<>();
  private final Board board = new Board(heard::add);
  private double wallSeconds;

  private Lookout lookout(AlertRule... rules) {
    var lookout = new Lookout(List.of(rules), board, () -> wallSeconds);
    lookout.begin(SignalSpec.of(1000, List.of("A", "B", "C")), Set.of(EventKind.values()));
    return lookout;
  }

  private static Event event(EventKind kind, String channel, double seconds) {
    long frame = Math.round(seconds * 1000);
    return new Notice(
        0,
        Event.Phase.CONFIRMED,
        kind,
        new Notice.Place(channel, 0),
        new Notice.Timing(frame, 1, frame, frame, 1000),
        new Notice.Finding(Optional.empty(), 1, false));
  }

  private static void spikes(
      Lookout lookout, String channel, double from, double to, double perMinute) {
    for (int i = 0; from + i * 60 / perMinute < to; i++) {
      lookout.onEvent(event(EventKind.SPIKE, channel, from + i * 60 / perMinute));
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
    Lookout lookout =
        lookout(AlertRule.spikeRate(10).withClearPerMinute(5).withRefractory(Duration.ZERO));
    spikes(lookout, "A", 0, 120, 10);
    assertThat(heard).isEmpty();
    for (int minute = 2; minute < 12; minute++) {
      spikes(lookout, "A", 60 * minute, 60 * minute + 60, minute % 2 == 0 ? 12 : 8);
    }
    assertThat(phases()).containsExactly(Alert.Phase.RAISED);
    lookout.tick(900, null, null);
    assertThat(board.raised())
        .extracting(Alert::phase, Alert::channel)
        .containsExactly(tuple(Alert.Phase.CLEARED, Optional.of("A")));
    spikes(lookout, "A", 900, 960, 20);
    assertThat(board.raised())
        .extracting(Alert::id, Alert::occurrences)
        .containsExactly(tuple(heard.get(0).id(), 2));
  }

  @Test
  void aGroupSumsItsOwnChannelsAndKind() {
    AlertRule each = AlertRule.spikeRate(3).withChannels(List.of("A", "B"));
    Lookout lookout =
        lookout(
            each,
            each.withSummed(true).withName("left").withPriority(Alert.Priority.HIGH),
            AlertRule.hfoRate(0));
    spikes(lookout, "C", 0, 1, 600);
    spikes(lookout, "A", 1, 4, 60);
    assertThat(heard).isEmpty();
    spikes(lookout, "B", 4, 5, 60);
    assertThat(heard)
        .extracting(Alert::rule, Alert::priority)
        .containsExactly(tuple("left", Alert.Priority.HIGH));
  }

  @Test
  void aSeizureInTheRefractoryTimeIsRaisedWhenThatEndsIfItLasts() {
    Lookout lookout = lookout();
    lookout.onProvisional(event(EventKind.SEIZURE, "A", 100));
    lookout.onWithdrawn(event(EventKind.SEIZURE, "A", 105));
    lookout.onProvisional(event(EventKind.SEIZURE, "B", 110));
    lookout.tick(129, null, null);
    assertThat(phases()).containsExactly(Alert.Phase.RAISED, Alert.Phase.CLEARED);
    lookout.tick(130, null, null);
    assertThat(board.raised()).extracting(Alert::onsetSeconds).containsExactly(100.0, 110.0);
  }

  @Test
  void aFlappingSourceIsOneAlertButALossAfterAcknowledgementIsANewOne() {
    Lookout lookout = lookout();
    for (int i = 0; i < 5; i++, wallSeconds += 0.5) {
      lookout.onStatus(status(Status.Kind.SOURCE_LOST));
      lookout.onStatus(status(Status.Kind.SOURCE_RESTORED));
    }
    assertThat(phases()).containsExactly(Alert.Phase.RAISED);
    board.acknowledge(heard.get(0).id(), "test");
    wallSeconds += 1;
    lookout.onStatus(status(Status.Kind.SOURCE_LOST));
    assertThat(board.raised())
        .singleElement()
        .extracting(Alert::id)
        .isNotEqualTo(heard.get(0).id());
  }

  @Test
  void aSignalFullOfSmallGapsIsALossUntilTheyStop() {
    Lookout lookout = lookout();
    for (int seconds : new int[] {0, 20, 40, 60, 62, 64}) {
      lookout.onStatus(gap(seconds, 10));
    }
    assertThat(heard).isEmpty();
    lookout.onStatus(gap(66, 10));
    assertThat(heard).extracting(Alert::cause).containsExactly(Alert.Cause.SIGNAL_LOST);
    lookout.tick(77, null, null);
    wallSeconds += 1;
    lookout.tick(78, null, null);
    assertThat(phases()).containsExactly(Alert.Phase.RAISED, Alert.Phase.CLEARED);
  }

  private static Status gap(long atSeconds, long millis) {
    return Status.of(Status.Kind.GAP, 1000 * atSeconds, 1000, "gap").lasting(millis);
  }

  @Test
  void aGapDoesNotClearARate() {
    Lookout lookout = lookout(AlertRule.spikeRate(10));
    spikes(lookout, "A", 0, 30, 60);
    lookout.onStatus(gap(30, 120_000));
    lookout.tick(151, null, null);
    assertThat(phases()).containsExactly(Alert.Phase.RAISED);
  }

  @Test
  void anAcknowledgedAlertHidesNoOtherFailure() {
    Lookout lookout = lookout();
    lookout.tick(0, null, "clips");
    lookout.onStatus(status(Status.Kind.SOURCE_LOST));
    board.raised().forEach(alert -> board.acknowledge(alert.id(), "test"));
    lookout.tick(0, "journal", "clips");
    lookout.onStatus(status(Status.Kind.PIPELINE_FAILED));
    assertThat(board.raised())
        .extracting(Alert::message)
        .containsExactly("journal", "PIPELINE_FAILED");
  }

  @Test
  void aSeizureThatOutlastsTheRefractoryTimeBetweenTwoTicksIsRaised() {
    Lookout lookout = lookout();
    lookout.onProvisional(event(EventKind.SEIZURE, "A", 100));
    lookout.onWithdrawn(event(EventKind.SEIZURE, "A", 105));
    lookout.onProvisional(event(EventKind.SEIZURE, "B", 110));
    lookout.onEvent(event(EventKind.SEIZURE, "B", 150));
    assertThat(board.raised()).extracting(Alert::onsetSeconds).containsExactly(100.0, 110.0);
  }

  @Test
  void everyChannelBadIsALossOfSignal() {
    Lookout lookout = lookout();
    lookout.onStatus(status(Status.Kind.CHANNEL_FLAT).onChannel("A"));
    lookout.onStatus(status(Status.Kind.CHANNEL_MAINS).onChannel("B"));
    assertThat(heard).isEmpty();
    lookout.onStatus(status(Status.Kind.CHANNEL_SATURATED).onChannel("C"));
    assertThat(heard).extracting(Alert::cause).containsExactly(Alert.Cause.SIGNAL_LOST);
  }

  @Test
  void aRuleThatCanSeeNothingIsReported() {
    var lookout =
        new Lookout(
            List.of(AlertRule.hfoRate(1), AlertRule.spikeRate(1).withChannels(List.of("A", "Z"))),
            board,
            () -> 0);
    assertThat(lookout.begin(SignalSpec.of(250, List.of("A")), Set.of(EventKind.SPIKE)))
        .containsExactly(
            "rule 'hfo_rate' can raise nothing, because HFOs are not searched for",
            "rule 'spike_rate' names channel 'Z', which is not searched");
  }
}
