package dev.sharpwave.cli.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status.Kind;
import dev.sharpwave.signal.SignalSpec;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObserverTest {
  private long nowNanos;
  private final Set<EventKind> asked = new HashSet<>();
  private final Observer observer = new Observer(asked, () -> nowNanos);
  private final Script script = new Script(observer);

  private Condition condition() {
    return observer.picture().condition();
  }

  private List<Double> spikeRates() {
    return observer.picture().channels().stream().map(Picture.Channel::spikes).toList();
  }

  @Test
  void nothingCountsAsSearchedUntilTheWarmUpIsOver() {
    assertThat(condition()).isEqualTo(Condition.WAITING);
    script.connect("A1");
    assertThat(condition()).isEqualTo(Condition.WAITING);
    script.play(1.9);
    assertThat(condition()).isEqualTo(Condition.WARMING_UP);
    script.play(0.2);
    assertThat(condition()).isEqualTo(Condition.SEARCHING);
    assertThat(observer.picture().blindSpots()).singleElement().asString().contains("seizures");
    script.play(10);
    assertThat(observer.picture().blindSpots()).isEmpty();
    script.skip(40).play(1);
    assertThat(condition()).isEqualTo(Condition.WARMING_UP);
    script.play(2);
    assertThat(condition()).isEqualTo(Condition.SEARCHING);
    assertThat(observer.picture().blindSpots()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "SOURCE_LOST, SIGNAL_LOST, SOURCE_RESTORED",
    "SOURCE_AWAITED, WAITING, SOURCE_CONNECTED",
    "FALLING_BEHIND, OVERLOADED, CAUGHT_UP",
    "SAMPLES_REFUSED, OVERLOADED, CAUGHT_UP"
  })
  void aTroubleStandsUntilItsEnd(Kind trouble, Condition expected, Kind end) {
    script.connect("A1").play(3).say(trouble).play(1);
    assertThat(condition()).isEqualTo(expected);
    assertThat(observer.picture().reason()).contains(trouble.name());
    script.say(end);
    assertThat(condition()).isEqualTo(Condition.SEARCHING);
  }

  @Test
  void aFailureOutranksTheRest() {
    script.connect("A1").play(3).say(Kind.PIPELINE_FAILED).say(Kind.SOURCE_LOST);
    assertThat(condition()).isEqualTo(Condition.FAILED);
  }

  @Test
  void samplesThatStopWithNoNoticeAreALostSignal() {
    script.connect("A1").play(3);
    nowNanos += Duration.ofSeconds(6).toNanos();
    assertThat(condition()).isEqualTo(Condition.SIGNAL_LOST);
    script.play(0.1);
    assertThat(condition()).isEqualTo(Condition.SEARCHING);
  }

  @Test
  void channelsAreBadUntilTheyRecoverOrTheSourceConnectsAgain() {
    script.connect("A1", "A2").play(3).say(Kind.CHANNEL_MAINS, "A2");
    assertThat(condition()).isEqualTo(Condition.SEARCHING);
    script.say(Kind.CHANNEL_SATURATED, "A1");
    assertThat(condition()).isEqualTo(Condition.NO_USABLE_CHANNEL);
    script.say(Kind.CHANNEL_RECOVERED, "A1");
    assertThat(observer.picture().channels())
        .extracting(Picture.Channel::fault)
        .containsExactly(null, "mains");
    script.connect("A2", "B1", "B2").play(1);
    assertThat(observer.picture().soundChannels()).isEqualTo(3);
    assertThat(condition()).isEqualTo(Condition.WARMING_UP);
  }

  @Test
  void ratesArePerMinuteOfUsableSignal() {
    script.connect("A1", "A2", "A3").say(Kind.CHANNEL_FLAT, "A3").play(12);
    script.find(EventKind.SPIKE, 0).find(EventKind.SPIKE, 1).find(EventKind.HFO, 1);
    script.say(Kind.CHANNEL_FLAT, "A2").play(5).skip(10).play(7).say(Kind.CHANNEL_RECOVERED, "A2");
    script.play(10);
    // Of 44 s, the warm-ups take 4 and the gap 10. A2 was flat for 10 more, and A3 throughout.
    assertThat(spikeRates()).containsExactly(2.0, 3.0, null);
    script.play(30);
    assertThat(spikeRates()).containsExactly(0.0, 0.0, null);
    assertThat(observer.picture().events()).containsEntry(EventKind.SPIKE, 2L);
  }

  @Test
  void whatIsNeverSearchedIsNamedAndHasNoRate() {
    asked.addAll(Set.of(EventKind.SEIZURE));
    script.connect("A1", "ECG").play(11);
    assertThat(condition()).isEqualTo(Condition.WARMING_UP);
    script.play(2);
    assertThat(spikeRates()).singleElement().isNull();
    assertThat(String.join("\n", observer.picture().blindSpots()))
        .contains("spikes", "HFOs", "ECG");

    asked.clear();
    Script.begin(observer, SignalSpec.of(1000, List.of("A1")));
    assertThat(observer.picture().blindSpots()).anyMatch(spot -> spot.contains("fast ripples"));
  }

  @Test
  void aSeizureIsMarkedFromItsFirstNoticeUnlessItIsWithdrawn() {
    script.connect("A1").play(20);
    observer.onProvisional(script.notice(7, Event.Phase.PROVISIONAL, EventKind.SEIZURE, 0));
    assertThat(observer.marks().seizures()).singleElement().matches(Marks.Seizure::open);
    observer.onWithdrawn(script.notice(7, Event.Phase.WITHDRAWN, EventKind.SEIZURE, 0));
    assertThat(observer.marks().seizures()).isEmpty();
  }

  @Test
  void oldMarksAreForgotten() {
    script.connect("A1");
    for (int second = 0; second < 100; second++) {
      script.play(1).find(EventKind.SPIKE, 0);
    }
    assertThat(observer.marks().after(0, 0, 1)).hasSizeBetween(12, 31);
  }
}
