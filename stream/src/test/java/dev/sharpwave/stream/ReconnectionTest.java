package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReconnectionTest {
  private static final Duration DEADLINE = Duration.ofSeconds(Gate.DEADLINE_SECONDS);

  private final Inbox inbox = new Inbox();
  private final ScriptedAmplifier amplifier = new ScriptedAmplifier();

  private List<Status> gaps() {
    return inbox.statuses().stream().filter(s -> s.kind() == Status.Kind.GAP).toList();
  }

  @Test
  void timeCountsOnAcrossAnOutageAndAChangeOfRate() throws Exception {
    amplifier.plugIn(SignalSpec.of(2000, List.of("A", "B"))).send(1000, 50).pull();
    amplifier.plugIn(SignalSpec.of(500, List.of("A", "ECG", "C"))).send(250, 50.9).end();
    var pipeline = Pipeline.builder(amplifier).subscribe(inbox).start();
    assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();

    assertThat(inbox.statuses())
        .extracting(Status::kind)
        .containsSubsequence(
            Status.Kind.SOURCE_CONNECTED,
            Status.Kind.SOURCE_LOST,
            Status.Kind.SOURCE_CONNECTED,
            Status.Kind.SOURCE_CHANGED,
            Status.Kind.BAND_LEFT_OUT,
            Status.Kind.CHANNEL_LEFT_OUT,
            Status.Kind.SOURCE_RESTORED,
            Status.Kind.GAP);
    assertThat(gaps()).singleElement().extracting(Status::seconds).isEqualTo(0.5);
    // By the stamps; a machine that took over a second more to reconnect goes by the wall.
    assertThat(gaps().get(0).durationSeconds()).matches(seconds -> seconds == 0.4 || seconds > 1.4);
    assertThat(pipeline.metrics().signalSeconds())
        .isCloseTo(1 + pipeline.metrics().missingSeconds(), within(1e-9));
    assertThat(pipeline.metrics().acceptedFrames()).isEqualTo(1250);
    assertThat(pipeline.alerts()).extracting(Alert::cause).containsOnly(Alert.Cause.SIGNAL_LOST);
  }

  @Test
  void aShortBreakKeepsTheDetectorEvenIfTheClockWasReset() throws Exception {
    amplifier.plugIn(EchoEngine.SIGNAL).send(100, 5000).pull();
    amplifier.plugIn(EchoEngine.SIGNAL).send(100, 0).end();
    var built = new AtomicInteger();
    var pipeline =
        Pipeline.builder(amplifier).detector(d -> built.incrementAndGet()).subscribe(inbox).start();

    assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
    assertThat(gaps()).singleElement().extracting(Status::frame).isEqualTo(100L);
    // Unless the machine was held up for so long that the break was not short.
    assertThat(built).hasValue(gaps().get(0).durationSeconds() < 3 ? 1 : 2);
    assertThat(inbox.messages(Status.Kind.CLOCK_JUMP)).isEmpty();
  }

  @Test
  void aConnectionThatStaysSilentIsReplaced() throws Exception {
    amplifier.plugIn(EchoEngine.SIGNAL).send(100, 0);
    amplifier.plugIn(EchoEngine.SIGNAL).send(100, 0).end();
    var pipeline = Pipeline.builder(amplifier).subscribe(inbox).start();

    assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
    assertThat(pipeline.metrics().acceptedFrames()).isEqualTo(200);
    assertThat(pipeline.metrics().sourceLosses()).isEqualTo(1);
  }

  @Test
  void aHostThatOnlySkipsHasLostItsSource() throws Exception {
    try (var pipeline =
        Pipeline.builder(EchoEngine.SIGNAL).sourceTimeout(Duration.ofMillis(200)).start()) {
      long deadline = System.nanoTime() + DEADLINE.toNanos();
      while (pipeline.alerts().isEmpty() && deadline - System.nanoTime() > 0) {
        pipeline.skip(1);
      }
      assertThat(pipeline.metrics().sourceLosses()).isEqualTo(1);
    }
  }

  @Test
  void aSignalThatCannotBeSearchedIsAwaitedLaterButAnErrorAtFirst() throws Exception {
    var slow = SignalSpec.of(250, List.of("A"));
    amplifier.plugIn(slow);
    try (var pipeline = Pipeline.builder(amplifier).detect(EventKind.HFO).start()) {
      assertThatThrownBy(() -> pipeline.awaitConnected(DEADLINE)).hasMessageContaining("250 Hz");
      assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
    }
    amplifier.plugIn(EchoEngine.SIGNAL).send(10, 0).pull();
    amplifier.plugIn(slow);
    amplifier.plugIn(EchoEngine.SIGNAL).send(10, 0);
    try (var pipeline =
        Pipeline.builder(amplifier).detect(EventKind.HFO).subscribe(inbox).start()) {
      inbox.await(Status.Kind.SOURCE_RESTORED);
      assertThat(inbox.messages(Status.Kind.SOURCE_AWAITED))
          .singleElement()
          .asString()
          .contains("250 Hz");
      assertThat(pipeline.metrics().sourceLosses()).isEqualTo(1);
    }
  }

  @Test
  void anOutageThatLastsUntilTheEndIsAGapAndALatecomerHearsOfIt() throws Exception {
    amplifier.plugIn(EchoEngine.SIGNAL).send(100, 0).pull();
    var pipeline =
        Pipeline.builder(amplifier).stopAfter(Duration.ofSeconds(2)).subscribe(inbox).start();
    inbox.await(Status.Kind.SOURCE_LOST);
    var late = new Inbox();
    pipeline.subscribe(late);
    assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
    assertThat(late.messages(Status.Kind.SOURCE_LOST))
        .containsExactly("the source is gone: cable pulled");
    assertThat(gaps())
        .extracting(Status::frame, Status::durationFrames)
        .containsExactly(tuple(100L, 1900L));
  }

  @Test
  void aHostsTimestampsPutAGapBetweenTheRightFrames() {
    double[] stamps =
        IntStream.range(0, 1500).mapToDouble(f -> f / 1000.0 + (f < 700 ? 0 : 0.25)).toArray();
    try (var pipeline =
        new EchoEngine().startIn(Pipeline.builder(EchoEngine.SIGNAL).subscribe(inbox))) {
      pipeline.offer(EchoEngine.frames(0, 1500), stamps, 1500);
    }
    assertThat(gaps())
        .extracting(Status::frame, Status::durationFrames)
        .containsExactly(tuple(700L, 250L));
    assertThat(inbox.notices())
        .hasSize(1500)
        .allMatch(event -> event.onsetFrame() == event.id() + (event.id() < 700 ? 0 : 250));
  }

  @Test
  void aStuckDetectorIsAnOverloadUntilItCatchesUp() throws Exception {
    var gate = new Gate();
    var builder =
        Pipeline.builder(EchoEngine.SIGNAL)
            .buffer(Duration.ofMillis(100))
            .sourceTimeout(DEADLINE)
            .subscribe(inbox);
    try (var pipeline = EchoEngine.heldAt(gate).startIn(builder)) {
      pipeline.offer(EchoEngine.frames(0, 1), 1);
      inbox.await(Status.Kind.FALLING_BEHIND);
      assertThat(pipeline.alerts()).extracting(Alert::cause).containsExactly(Alert.Cause.OVERLOAD);
      gate.open();
      inbox.await(Status.Kind.CAUGHT_UP);
    }
  }
}
