package dev.sharpwave.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.batch.internal.FileSearch.SearchedPart;
import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.batch.internal.SearchedSpans;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.notice.ArtifactReason;
import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SearchResultsTest {
  private static final int RATE_HZ = 2000;
  private static final SignalSpec SIGNAL = SignalSpec.of(RATE_HZ, List.of("A", "B", "C", "D"));

  private static SearchResults results(double seconds) {
    var part =
        new SearchedPart(
            0, Derivation.of(SIGNAL, Montage.AS_RECORDED), EnumSet.allOf(EventKind.class));
    for (SearchedSpans spans : part.searched()) {
      spans.change(2, true);
      spans.change(seconds, false);
    }
    return new SearchResults(List.of(part), seconds);
  }

  private static Status status(Status.Kind kind, long seconds) {
    return Status.of(kind, seconds * RATE_HZ, RATE_HZ, "");
  }

  private static Event event(
      EventKind kind, int channel, long onset, double confidence, boolean artifact) {
    return new Notice(
        onset,
        Event.Phase.CONFIRMED,
        kind,
        new Notice.Place(SIGNAL.labels().get(channel), channel),
        new Notice.Timing(onset, 100, onset, onset, RATE_HZ),
        Notice.Finding.of(
                (float) confidence,
                kind == EventKind.HFO ? Optional.of("ripple") : Optional.empty(),
                Notice.Measures.NONE)
            .inDischarge(1, true, artifact ? Optional.of(ArtifactReason.EYE) : Optional.empty()));
  }

  @ParameterizedTest
  @EnumSource(names = {"CHANNEL_FLAT", "CHANNEL_INVALID", "CHANNEL_SATURATED", "CHANNEL_MAINS"})
  void aFaultLastsUntilItsChannelRecoversOrTheRecordingEnds(Status.Kind fault) {
    SearchResults results = results(100);
    results.add(status(fault, 10).onChannel("B"), 0);
    results.add(status(Status.Kind.CHANNEL_RECOVERED, 40).onChannel("B"), 0);
    results.add(status(fault, 90).onChannel("C"), 0);
    results.finish(0, 100);

    assertThat(results.channels.stream().map(channel -> channel.faults.seconds))
        .containsExactly(Map.of(), Map.of(fault, 30.0), Map.of(fault, 10.0), Map.of());
  }

  @Test
  void likelyArtifactsAreInNoRate() {
    SearchResults results = results(62);
    results.add(event(EventKind.SPIKE, 0, 10_000, 0.9, false));
    results.add(event(EventKind.SPIKE, 0, 20_000, 0.9, true));
    results.finish(0, 62);
    assertThat(results.channels.get(0).perMinute(RateKind.SPIKE)).isEqualTo(1);
    assertThat(results.channels.get(0).artifacts).isEqualTo(1);
  }

  @Test
  void theGallerySpreadsOverKindsChannelsAndConfidence() {
    SearchResults results = results(86_400);
    var random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      int channel = random.nextInt(10) > 0 ? 0 : 1 + random.nextInt(3);
      results.add(
          event(
              i % 50 == 0 ? EventKind.HFO : EventKind.SPIKE,
              channel,
              3000L * i,
              random.nextDouble(),
              false));
    }
    List<Event> chosen = results.sample.choose(16).stream().map(LocatedEvent::event).toList();
    for (EventKind kind : List.of(EventKind.SPIKE, EventKind.HFO)) {
      List<Event> group = chosen.stream().filter(event -> event.kind() == kind).toList();
      assertThat(group).hasSize(8).extracting(Event::channel).containsAll(SIGNAL.labels());
      assertThat(group.get(7).confidence()).isLessThan(0.005);
      for (int i = 0; i < 7; i++) {
        assertThat(group.get(i).confidence()).isCloseTo(1 - (i + 0.5) / 8, within(0.1));
      }
    }
  }

  @Test
  void aBusyDayOf256ChannelsGivesASmallTimelineAndTable() {
    List<String> labels = IntStream.range(0, 256).mapToObj(c -> "E" + c).toList();
    var derivation = Derivation.of(SignalSpec.of(RATE_HZ, labels), Montage.AS_RECORDED);
    var results =
        new SearchResults(
            List.of(new SearchedPart(0, derivation, EnumSet.allOf(EventKind.class))), 86_400);
    var random = new Random(1);
    List<Optional<String>> subtypes =
        List.of(Optional.empty(), Optional.of("ripple"), Optional.of("fast_ripple"));
    for (int i = 0; i < 2_000_000; i++) {
      int channel = random.nextInt(256);
      results.add(
          new Notice(
              i,
              Event.Phase.CONFIRMED,
              i % 3 == 0 ? EventKind.SPIKE : EventKind.HFO,
              new Notice.Place(labels.get(channel), channel),
              new Notice.Timing(86L * i, 100, 0, 0, RATE_HZ),
              Notice.Finding.of(1, subtypes.get(i % 3), Notice.Measures.NONE)));
    }
    results.finish(0, 86_400);
    var out = new Html();
    new TimelineFigure(results, out).writeChannels();
    new RateTables(results, out).writeTable();
    assertThat(out.toString()).contains(">E255<", "24:00:00").hasSizeLessThan(1_000_000);
  }
}
