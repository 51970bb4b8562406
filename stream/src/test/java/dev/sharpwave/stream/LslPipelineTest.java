package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static dev.sharpwave.stream.EchoEngine.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.lsl.Lsl;
import java.time.Duration;
import java.util.Arrays;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Streams in and markers out, over loopback. */
class LslPipelineTest {
  private static final Duration DEADLINE = Duration.ofSeconds(Gate.DEADLINE_SECONDS);

  private final Lsl lsl = Lsl.local();
  private final String name = "pipeline-test-" + UUID.randomUUID();
  private final Inbox inbox = new Inbox();

  @Test
  void aBacklogWaitsInTheConnectionAndTheStreamsEndClosesThePipeline() throws Exception {
    var gate = new Gate();
    var amplifier = lsl.signalOutlet(name, SIGNAL);
    try (var inlet = lsl.open(name, DEADLINE)) {
      var builder = Pipeline.builder(inlet).buffer(Duration.ofMillis(50)).subscribe(inbox);
      try (var pipeline = EchoEngine.heldAt(gate).startIn(builder)) {
        assertThat(amplifier.awaitConsumer(DEADLINE)).isTrue();
        amplifier.push(frames(0, 1500), stamps(10, 1500), 1500, DEADLINE);
        gate.awaitArrival();
        gate.open();
        amplifier.close();
        assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
        assertThat(pipeline.timestampOf(1000)).hasValueCloseTo(11.0, within(1e-4));
      }
    } finally {
      amplifier.close();
    }
    assertThat(inbox.notices().stream().map(Event::id)).isEqualTo(range(0, 1500));
    assertThat(inbox.messages(Status.Kind.SOURCE_LOST)).anyMatch(m -> m.contains("is gone"));
  }

  @Test
  void aMarkerCarriesItsEventsOnset() throws Exception {
    try (var amplifier = lsl.signalOutlet(name, SIGNAL);
        var outlet = lsl.markerOutlet(name + "-events");
        var markers = lsl.openMarkers(name + "-events", DEADLINE);
        var inlet = lsl.open(name, DEADLINE);
        var pipeline =
            new EchoEngine().startIn(Pipeline.builder(inlet).publishMarkers(lsl, outlet))) {
      assertThat(amplifier.awaitConsumer(DEADLINE) && outlet.awaitConsumer(DEADLINE)).isTrue();
      Gate.awaitThat("the clock is probed", () -> !Double.isNaN(inlet.clockOffsetSeconds()));
      double minuteAgo = lsl.clockSeconds() - 60;
      amplifier.push(frames(0, 1), stamps(minuteAgo, 1), 1, DEADLINE);

      var marker = markers.pull(DEADLINE).orElseThrow();
      assertThat(marker.text()).isEqualTo("spike\tn/a\t0.0010\t1.000\tB");
      assertThat(marker.timestampSeconds()).isCloseTo(minuteAgo, within(1.0));
      assertThat(pipeline.metrics().subscriberFailures()).isZero();
    }
  }

  @Test
  void aMarkerIsCorrectedByTheClockOffsetOrElseReckonedBack() throws Exception {
    var clock = new SourceClock(1000);
    clock.record(0, stamps(100, 1), 0, 1);
    var event = new EchoEngine.Echo(0, 500);
    try (var outlet = lsl.markerOutlet(name);
        var markers = lsl.openMarkers(name, DEADLINE)) {
      assertThat(outlet.awaitConsumer(DEADLINE)).isTrue();
      new MarkerPublisher(lsl, outlet, clock, () -> 7, () -> 2501).onEvent(event);
      assertThat(markers.pull(DEADLINE).orElseThrow().timestampSeconds()).isEqualTo(107.5);

      double before = lsl.clockSeconds();
      new MarkerPublisher(lsl, outlet, clock, () -> Double.NaN, () -> 2501).onEvent(event);
      assertThat(markers.pull(DEADLINE).orElseThrow().timestampSeconds())
          .isBetween(before - 2, lsl.clockSeconds() - 2);
    }
  }

  private static double[] stamps(double first, int count) {
    double[] stamps = new double[count];
    Arrays.setAll(stamps, frame -> first + frame / SIGNAL.sampleRateHz());
    return stamps;
  }
}
