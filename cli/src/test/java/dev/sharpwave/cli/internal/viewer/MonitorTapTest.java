package dev.sharpwave.cli.internal.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.SearchState.Phase;
import dev.sharpwave.detect.Status.Kind;
import dev.sharpwave.signal.SignalSpec;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorTapTest {
  private long nowNanos;
  private final Set<EventKind> asked = new HashSet<>();
  private final MonitorTap tap = new MonitorTap(asked, () -> nowNanos);
  private final FakePipeline fake = new FakePipeline(tap);

  private Phase health() {
    return tap.snapshot(fake.state()).health();
  }

  private List<Double> spikeRates() {
    return tap.snapshot(fake.state()).channels().stream()
        .map(c -> c.perMinute().get("spike"))
        .toList();
  }

  @Test
  void nothingCountsAsSearchedUntilTheWarmUpIsOver() {
    assertThat(health()).isEqualTo(Phase.WAITING);
    fake.connect("A1");
    assertThat(health()).isEqualTo(Phase.WAITING);
    fake.play(1.9);
    assertThat(health()).isEqualTo(Phase.WARMING_UP);
    fake.play(0.2);
    assertThat(health()).isEqualTo(Phase.SEARCHING);
    assertThat(tap.snapshot(fake.state()).notSearched())
        .singleElement()
        .asString()
        .contains("seizures");
    fake.play(10);
    assertThat(tap.snapshot(fake.state()).notSearched()).isEmpty();
    fake.skip(40).play(1);
    assertThat(health()).isEqualTo(Phase.WARMING_UP);
    fake.play(2);
    assertThat(health()).isEqualTo(Phase.SEARCHING);
    assertThat(tap.snapshot(fake.state()).notSearched())
        .as("the seizures' background outlasts a gap")
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "SOURCE_LOST, SIGNAL_LOST, SOURCE_RESTORED",
    "PAUSED, PAUSED, RESUMED",
    "SOURCE_AWAITED, WAITING, SOURCE_CONNECTED",
    "FALLING_BEHIND, OVERLOADED, CAUGHT_UP",
    "SAMPLES_REFUSED, OVERLOADED, CAUGHT_UP"
  })
  void aTroubleStandsUntilItsEnd(Kind trouble, Phase expected, Kind end) {
    fake.connect("A1").play(3).say(trouble).play(1);
    assertThat(health()).isEqualTo(expected);
    assertThat(tap.snapshot(fake.state()).reason()).contains(trouble.name());
    fake.say(end);
    assertThat(health()).isEqualTo(Phase.SEARCHING);
  }

  @Test
  void aFailureOutranksTheRest() {
    fake.connect("A1").play(3).say(Kind.PIPELINE_FAILED).say(Kind.SOURCE_LOST);
    assertThat(health()).isEqualTo(Phase.FAILED);
  }

  @Test
  void samplesThatStopWithNoNoticeAreALostSignal() {
    fake.connect("A1").play(3);
    nowNanos += Duration.ofSeconds(6).toNanos();
    assertThat(health()).isEqualTo(Phase.SIGNAL_LOST);
    fake.play(0.1);
    assertThat(health()).isEqualTo(Phase.SEARCHING);
  }

  @Test
  void channelsAreBadUntilTheyRecoverOrTheSourceConnectsAgain() {
    fake.connect("A1", "A2").play(3).say(Kind.CHANNEL_MAINS, "A2");
    assertThat(health()).isEqualTo(Phase.SEARCHING);
    fake.say(Kind.CHANNEL_SATURATED, "A1");
    assertThat(health()).isEqualTo(Phase.NO_USABLE_CHANNEL);
    fake.say(Kind.CHANNEL_RECOVERED, "A1");
    assertThat(tap.snapshot(fake.state()).channels())
        .extracting(Snapshot.Channel::fault)
        .containsExactly(null, "mains");
    fake.connect("A2", "B1", "B2").play(1);
    assertThat(tap.snapshot(fake.state()).goodChannels()).isEqualTo(3);
    assertThat(health()).isEqualTo(Phase.WARMING_UP);
  }

  @Test
  void ratesArePerMinuteOfUsableSignal() {
    fake.connect("A1", "A2", "A3").say(Kind.CHANNEL_FLAT, "A3").play(12);
    fake.find(EventKind.SPIKE, 0).find(EventKind.SPIKE, 1).find(EventKind.HFO, 1);
    fake.say(Kind.CHANNEL_FLAT, "A2").play(5).skip(10).play(7).say(Kind.CHANNEL_RECOVERED, "A2");
    fake.play(10);
    // Of 44 s, the warm-ups take 4 and the gap 10. A2 was flat for 10 more, and A3 throughout.
    assertThat(spikeRates()).containsExactly(2.0, 3.0, null);
    fake.play(30);
    assertThat(spikeRates()).containsExactly(0.0, 0.0, null);
    assertThat(tap.snapshot(fake.state()).events()).containsEntry(EventKind.SPIKE, 2L);
  }

  @Test
  void whatIsNeverSearchedIsNamedAndHasNoRate() {
    asked.addAll(Set.of(EventKind.SEIZURE));
    fake.kinds.retainAll(asked);
    fake.connect("A1", "ECG").play(11);
    assertThat(health()).isEqualTo(Phase.WARMING_UP);
    fake.play(2);
    assertThat(spikeRates()).singleElement().isNull();
    assertThat(String.join("\n", tap.snapshot(fake.state()).notSearched()))
        .contains("spikes", "HFOs", "ECG");

    asked.clear();
    FakePipeline.begin(tap, SignalSpec.of(1000, List.of("A1")));
    assertThat(tap.snapshot(fake.state()).notSearched())
        .anyMatch(spot -> spot.contains("fast ripples"));
  }

  @Test
  void aSeizureIsMarkedFromItsFirstNoticeUnlessItIsWithdrawn() {
    fake.connect("A1").play(20);
    tap.onProvisional(fake.notice(7, Event.Phase.PROVISIONAL, EventKind.SEIZURE, 0));
    assertThat(tap.marks().bands()).singleElement().matches(RecentEvents.Band::open);
    tap.onWithdrawn(fake.notice(7, Event.Phase.WITHDRAWN, EventKind.SEIZURE, 0));
    assertThat(tap.marks().bands()).isEmpty();
  }

  @Test
  void oldMarksAreForgotten() {
    fake.connect("A1");
    for (int second = 0; second < 100; second++) {
      fake.play(1).find(EventKind.SPIKE, 0);
    }
    assertThat(tap.marks().after(0, 0, 1)).hasSizeBetween(12, 31);
  }
}
