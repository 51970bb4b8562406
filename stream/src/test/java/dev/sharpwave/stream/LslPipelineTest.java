package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static dev.sharpwave.stream.EchoEngine.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.signal.SignalSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    try {
      var builder =
          Pipeline.builder(lsl, name)
              .reconnect(false)
              .buffer(Duration.ofMillis(50))
              .subscribe(inbox);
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
        var markers = lsl.markerInlet(name + "-events", DEADLINE);
        var pipeline =
            new EchoEngine()
                .startIn(
                    Pipeline.builder(lsl, name)
                        .sourceTimeout(DEADLINE)
                        .publishMarkers(lsl, outlet))) {
      assertThat(amplifier.awaitConsumer(DEADLINE) && outlet.awaitConsumer(DEADLINE)).isTrue();

      double minuteAgo = lsl.clockSeconds() - 60;
      amplifier.push(frames(0, 1), stamps(minuteAgo, 1), 1, DEADLINE);

      var marker = markers.pull(DEADLINE).orElseThrow();
      assertThat(marker.text()).isEqualTo("spike\tn/a\t0.0010\t1.000\tB");
      assertThat(marker.timestampSeconds()).isCloseTo(minuteAgo, within(1.0));
      assertThat(pipeline.metrics().subscriberFailures()).isZero();
    }
  }

  @Test
  void aRisingMarkerIsStampedNowAndHasItsOnsetInItsText() throws Exception {
    try (var outlet = lsl.markerOutlet(name);
        var markers = lsl.markerInlet(name, DEADLINE);
        var pipeline =
            new EchoEngine()
                .startIn(
                    Pipeline.builder(SIGNAL)
                        .sourceTimeout(DEADLINE)
                        .publishRisingMarkers(lsl, outlet))) {
      assertThat(outlet.awaitConsumer(DEADLINE)).isTrue();
      double now = lsl.clockSeconds();
      pipeline.offer(frames(0, 1), stamps(now - 60, 1), 1);
      var marker = markers.pull(DEADLINE).orElseThrow();
      assertThat(marker.timestampSeconds()).isGreaterThan(now - 1);
      assertThat(Double.parseDouble(marker.text().split("\t", -1)[4]))
          .isCloseTo(now - 60, within(1e-3));
    }
  }

  @Test
  void markersOfDifferentBedsNeverShareASourceId() throws Exception {
    List<String> ids = new ArrayList<>();
    for (String bed : List.of("bed 1", "bed 2", "bed 1")) {
      try (var outlet = lsl.markerOutlet(name, bed)) {
        assertThat(outlet.awaitConsumer(Duration.ZERO)).isFalse();
        lsl.list(Duration.ofMillis(300)).stream()
            .filter(stream -> stream.name().equals(name))
            .forEach(stream -> ids.add(stream.sourceId()));
      }
    }
    assertThat(ids.get(0)).isNotEqualTo(ids.get(1)).isEqualTo(ids.get(2));
  }

  @Test
  void aMarkerIsCorrectedByTheClockOffsetOrElseReckonedBack() throws Exception {
    for (double offset : new double[] {7, Double.NaN}) {
      var amplifier = new ScriptedAmplifier();
      var cable = amplifier.plugIn(SIGNAL);
      cable.clockOffsetSeconds = offset;
      var gate = new Gate();
      try (var outlet = lsl.markerOutlet(name);
          var markers = lsl.markerInlet(name, DEADLINE);
          var pipeline =
              EchoEngine.heldAt(gate)
                  .startIn(
                      Pipeline.builder(amplifier)
                          .sourceTimeout(DEADLINE)
                          .publishMarkers(lsl, outlet))) {
        assertThat(outlet.awaitConsumer(DEADLINE)).isTrue();
        cable.send(501, 100);
        Gate.awaitThat("all is handed in", () -> pipeline.metrics().acceptedFrames() == 501);
        double before = lsl.clockSeconds();
        gate.open();
        double stamp = markers.pull(DEADLINE).orElseThrow().timestampSeconds();
        if (Double.isNaN(offset)) {
          assertThat(stamp).isBetween(before - 0.5, lsl.clockSeconds() - 0.5);
        } else {
          assertThat(stamp).isEqualTo(107);
        }
      }
    }
  }

  @Test
  void aLateStreamIsAwaitedAndARestartedOneIsCheckedAgain() throws Exception {
    try (var outlet = lsl.markerOutlet(name + "-events");
        var markers = lsl.markerInlet(name + "-events", DEADLINE)) {
      assertThat(outlet.awaitConsumer(DEADLINE)).isTrue();
      try (var pipeline =
          Pipeline.builder(lsl, name).subscribe(inbox).publishMarkers(lsl, outlet).start()) {
        assertThat(inbox.await(Status.Kind.SOURCE_AWAITED)).contains(name, lsl.searchArea());
        assertThat(markers.pull(DEADLINE).orElseThrow().text())
            .startsWith("alert\tsignal_lost\thigh\t" + pipeline.alerts().get(0).id());
        try (var amplifier = lsl.signalOutlet(name, SIGNAL)) {
          assertThat(amplifier.awaitConsumer(DEADLINE)).isTrue();
          amplifier.push(frames(0, 10), stamps(10, 10), 10, DEADLINE);
        }
        inbox.await(Status.Kind.SOURCE_LOST);
        var other = SignalSpec.of(500, List.of("A", "C"));
        try (var amplifier = lsl.signalOutlet(name, other)) {
          assertThat(amplifier.awaitConsumer(DEADLINE)).isTrue();
          amplifier.push(frames(0, 10), stamps(0, 10), 10, DEADLINE);
          inbox.await(Status.Kind.SOURCE_RESTORED);
          assertThat(inbox.await(Status.Kind.SOURCE_CHANGED))
              .contains("500.0 Hz", "gone: ", "B", "new: ", "C");
          assertThat(pipeline.channels()).contains(other);
        }
      }
    }
  }

  @Test
  void twoStreamsOfOneNameAreAnErrorThatListsThem() throws Exception {
    try (var one = lsl.signalOutlet(name, SIGNAL);
        var two = lsl.signalOutlet(name, SignalSpec.of(250, List.of("X")));
        var pipeline = Pipeline.builder(lsl, name).start()) {
      assertThatThrownBy(() -> pipeline.awaitConnected(DEADLINE))
          .hasMessageContainingAll("2 LSL streams", "1000.0 Hz", "250.0 Hz");
      assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
      assertThat(one.awaitConsumer(Duration.ZERO) || two.awaitConsumer(Duration.ZERO)).isFalse();
    }
  }

  private static double[] stamps(double first, int count) {
    double[] stamps = new double[count];
    Arrays.setAll(stamps, frame -> first + frame / SIGNAL.sampleRateHz());
    return stamps;
  }
}
