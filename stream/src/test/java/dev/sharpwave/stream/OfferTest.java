package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static dev.sharpwave.stream.EchoEngine.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.concurrent.WakeUpSignal;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OfferTest {
  private final Inbox inbox = new Inbox();
  private final Gate gate = new Gate();
  private final Pipeline.Builder builder =
      Pipeline.builder(SIGNAL).buffer(Duration.ofMillis(100)).subscribe(inbox);

  @ParameterizedTest
  @EnumSource(WaitMode.class)
  void everyFrameArrivesOnceAndInOrder(WaitMode mode) throws Exception {
    var random = new Random(1);
    int sent = 0;
    try (var pipeline = new EchoEngine().startIn(builder.waitMode(mode))) {
      while (sent < 3000) {
        int count = random.nextInt(250);
        assertThat(pipeline.put(frames(sent, count), null, count)).isEqualTo(OfferResult.ACCEPTED);
        sent += count;
      }
    }
    assertThat(inbox.notices().stream().map(Event::id)).isEqualTo(range(0, sent));
  }

  @ParameterizedTest
  @CsvSource({"2000,4000", "32000,10000", "100000,25000"})
  void theDefaultBufferIsCappedInFramesButHoldsAQuarterSecond(double rateHz, int frames) {
    var builder = Pipeline.builder(SignalSpec.of(rateHz, List.of("A")));
    try (var pipeline = builder.start()) {
      assertThat(pipeline.offer(new float[frames + 1], frames + 1))
          .isEqualTo(OfferResult.TOO_LARGE);
      assertThat(pipeline.offer(new float[frames], frames)).isEqualTo(OfferResult.ACCEPTED);
    }
  }

  @Test
  void aFullBufferRefusesAWholeChunkAndKeepsSignalTime() throws Exception {
    try (var pipeline = EchoEngine.heldAt(gate).startIn(builder)) {
      assertThat(pipeline.offer(frames(0, 90), 90)).isEqualTo(OfferResult.ACCEPTED);
      assertThat(pipeline.offer(frames(90, 11), 11)).isEqualTo(OfferResult.FULL);
      // The detector is still stuck, and yet the subscriber hears.
      assertThat(inbox.await(Status.Kind.SAMPLES_REFUSED)).startsWith("11 frames");
      assertThat(pipeline.offer(frames(101, 10), 10))
          .as("it would fit, but not be searchable")
          .isEqualTo(OfferResult.FULL);
      assertThat(pipeline.metrics().refusedFrames()).isEqualTo(21);
      assertThat(pipeline.metrics().backlogFrames()).isEqualTo(90);
      gate.open();
      inbox.awaitNotices(90);
      assertThat(pipeline.offer(frames(111, 10), 10)).isEqualTo(OfferResult.ACCEPTED);
    }
    assertThat(inbox.messages(Status.Kind.GAP)).containsExactly("21 from 90");
    assertThat(inbox.notices()).hasSize(100).allMatch(event -> event.id() == event.onsetFrame());
  }

  @Test
  void theBufferHoldsAsManyFramesInTinyChunks() {
    try (var pipeline = EchoEngine.heldAt(gate).startIn(builder)) {
      for (int i = 0; i < 100; i++) {
        assertThat(pipeline.offer(frames(i, 1), 1)).isEqualTo(OfferResult.ACCEPTED);
      }
      assertThat(pipeline.offer(frames(100, 1), 1)).isEqualTo(OfferResult.FULL);
      gate.open();
    }
  }

  @Test
  void aLongBufferThatRunsOutOfSlotsRefusesToo() {
    var pipeline =
        EchoEngine.heldAt(gate).startIn(Pipeline.builder(SIGNAL).buffer(Duration.ofSeconds(60)));
    int accepted = 0;
    while (pipeline.offer(frames(accepted, 1), 1) == OfferResult.ACCEPTED) {
      accepted++;
    }
    gate.open();
    pipeline.close();
    assertThat(accepted).isEqualTo(32_768);
    assertThat(pipeline.metrics().confirmedEvents()).isEqualTo(accepted);
  }

  @Test
  void aRefusalJustBeforeClosingIsStillReported() {
    try (var pipeline = new EchoEngine().startIn(builder)) {
      pipeline.skip(7);
      assertThat(pipeline.offer(frames(7, 1), 1)).isEqualTo(OfferResult.ACCEPTED);
      assertThat(pipeline.offer(frames(8, 101), 101)).isEqualTo(OfferResult.TOO_LARGE);
    }
    assertThat(inbox.messages(Status.Kind.GAP)).containsExactly("7 from 0", "101 from 8");
    assertThat(inbox.messages(Status.Kind.SAMPLES_REFUSED)).hasSize(1);
  }

  @Test
  void aWrongSizedChunkIsAnErrorThatCostsNoSignalTime() {
    try (var pipeline = new EchoEngine().startIn(builder)) {
      assertThatThrownBy(() -> pipeline.offer(new float[7], 3))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("7 samples are not whole frames of 2 channels");
      assertThatThrownBy(() -> pipeline.offer(new float[8], 8))
          .hasMessageContaining("need 16 samples, but the chunk has 8");
      assertThatThrownBy(() -> pipeline.offer(new float[8], Integer.MAX_VALUE))
          .hasMessageContaining("need 4294967294 samples");
      assertThatThrownBy(() -> pipeline.offer(new float[8], new double[3], 4))
          .hasMessageContaining("4 frames but only 3 timestamps");
      assertThatThrownBy(() -> pipeline.offer(new float[8], -1)).hasMessageContaining("-1 frames");
      assertThatThrownBy(() -> pipeline.skip(-1)).hasMessageContaining("-1 frames");
      assertThat(pipeline.offer(frames(0, 4), 0)).isEqualTo(OfferResult.ACCEPTED);
      assertThat(pipeline.offer(frames(0, 4), 2)).isEqualTo(OfferResult.ACCEPTED);
    }
    assertThat(inbox.onsets()).containsExactly(0L, 1L);
  }

  @Test
  void anInterruptEndsAWaitingPutAndTheRestBecomesAGap() throws Exception {
    try (var pipeline = EchoEngine.heldAt(gate).startIn(builder)) {
      var put = new FutureTask<>(() -> pipeline.put(frames(0, 300), null, 300));
      Thread writer = startAndAwaitParked(put);
      assertThatThrownBy(() -> pipeline.offer(frames(0, 1), 1))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("two threads");
      writer.interrupt();
      assertThatThrownBy(put::get).hasCauseInstanceOf(InterruptedException.class);
      gate.open();
      assertThat(pipeline.put(frames(300, 1), null, 1)).isEqualTo(OfferResult.ACCEPTED);
    }
    assertThat(inbox.onsets()).endsWith(300L);
  }

  @Test
  void closingEndsAWaitingPut() throws Exception {
    var pipeline = EchoEngine.heldAt(gate).startIn(builder.closeTimeout(Duration.ofMillis(1)));
    var put = new FutureTask<>(() -> pipeline.put(frames(0, 300), null, 300));
    startAndAwaitParked(put);
    pipeline.close();
    assertThat(put.get()).isEqualTo(OfferResult.CLOSED);
    gate.open();
  }

  @Test
  void framesMapToTheSourcesClockAcrossAGap() throws Exception {
    try (var pipeline = new EchoEngine().startIn(builder)) {
      assertThat(pipeline.timestampOf(0)).isEmpty();
      pipeline.offer(frames(0, 2), new double[] {50.0, 50.001}, 2);
      pipeline.skip(10);
      pipeline.offer(frames(12, 2), new double[] {50.02, 50.021}, 2);
      pipeline.offer(frames(14, 1), 1);
      inbox.awaitNotices(5);
      assertThat(pipeline.timestampOf(1)).hasValueCloseTo(50.001, within(1e-9));
      assertThat(pipeline.timestampOf(12)).hasValueCloseTo(50.02, within(1e-9));
      assertThat(pipeline.timestampOf(14)).hasValueCloseTo(50.022, within(1e-9));
    }
  }

  @Test
  void aBadSettingIsNamedAtOnce() {
    assertThatThrownBy(() -> builder.threads(0)).hasMessageContaining("threads is 0");
    assertThatThrownBy(() -> builder.subscriberQueue(-1)).hasMessageContaining("queue is -1");
    assertThatThrownBy(() -> builder.buffer(Duration.ZERO)).hasMessageContaining("the buffer");
    assertThatThrownBy(() -> builder.buffer(Duration.ofDays(30))).hasMessageContaining("in frames");
    assertThatThrownBy(() -> builder.closeTimeout(Duration.ofSeconds(Long.MAX_VALUE)))
        .hasMessageContaining("the close timeout");
  }

  private static Thread startAndAwaitParked(Runnable task) {
    Thread thread = new Thread(task);
    thread.start();
    Gate.awaitThat("put waits", () -> LockSupport.getBlocker(thread) instanceof WakeUpSignal);
    return thread;
  }
}
