package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static dev.sharpwave.stream.EchoEngine.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SourceTest {
  private final Inbox inbox = new Inbox();

  @Test
  void eachStallOfAHostIsReportedOnce() throws Exception {
    var builder = Pipeline.builder(SIGNAL).sourceTimeout(Duration.ofMillis(10)).subscribe(inbox);
    try (var pipeline = new EchoEngine().startIn(builder)) {
      pipeline.offer(frames(0, 1), 1);
      assertThat(inbox.await(Status.Kind.SOURCE_LOST)).contains("stalled");
      assertThat(pipeline.offer(frames(1, 1), 1)).isEqualTo(OfferResult.ACCEPTED);
      inbox.await("a second stall", () -> inbox.messages(Status.Kind.SOURCE_LOST).size() == 2);
      assertThat(pipeline.metrics().sourceLosses()).isEqualTo(2);
    }
    assertThat(inbox.statuses())
        .extracting(Status::kind, Status::frame)
        .containsExactly(
            tuple(Status.Kind.SOURCE_LOST, 1L),
            tuple(Status.Kind.SOURCE_RESTORED, 2L),
            tuple(Status.Kind.SOURCE_LOST, 2L));
  }

  @Test
  void anAttachedSourceThatNeverSendsIsReported() throws Exception {
    var silent = new ScriptedAmplifier();
    silent.plugIn(SIGNAL);
    var builder = Pipeline.builder(silent).sourceTimeout(Duration.ofMillis(10));
    try (var pipeline = new EchoEngine().startIn(builder.subscribe(inbox))) {
      assertThat(inbox.await(Status.Kind.SOURCE_LOST)).contains("stalled");
      assertThatThrownBy(() -> pipeline.offer(frames(0, 1), 1)).hasMessageContaining("own source");
    }
  }

  @Test
  void aReaderThatLetsFramesGatherTakesAllThatHaveComeBeforeItRests() throws Exception {
    var amplifier = new ScriptedAmplifier();
    amplifier.plugIn(SIGNAL).send(2000, 0).pull();
    List<Duration> timeouts = new CopyOnWriteArrayList<>();
    Source watched =
        () -> {
          Source.Connection real = amplifier.connect();
          return new Source.Connection() {
            @Override
            public SignalSpec signal() {
              return real.signal();
            }

            @Override
            public int read(float[] samples, double[] stamps, Duration timeout)
                throws IOException, InterruptedException {
              timeouts.add(timeout);
              return real.read(samples, stamps, timeout);
            }
          };
        };
    var builder = Pipeline.builder(watched).reconnect(false).readEvery(Duration.ofMillis(250));
    try (var pipeline = new EchoEngine().startIn(builder.subscribe(inbox))) {
      assertThat(pipeline.awaitClosed(Duration.ofSeconds(Gate.DEADLINE_SECONDS))).isTrue();
    }
    assertThat(inbox.onsets()).isEqualTo(range(0, 2000));
    assertThat(timeouts.subList(1, timeouts.size())).isNotEmpty().containsOnly(Duration.ZERO);
    assertThatThrownBy(() -> builder.readEvery(Duration.ofSeconds(1)))
        .hasMessageContaining("0.25 s");
  }

  @Test
  void theReaderWaitsForRoomAndWithoutReconnectionALossCloses() throws Exception {
    var brief = new ScriptedAmplifier();
    brief.plugIn(SIGNAL).send(2000, 0).pull();
    var builder = Pipeline.builder(brief).reconnect(false).buffer(Duration.ofMillis(16));
    try (var pipeline = new EchoEngine().startIn(builder.subscribe(inbox))) {
      assertThat(pipeline.awaitClosed(Duration.ofSeconds(Gate.DEADLINE_SECONDS))).isTrue();
      assertThat(pipeline.metrics().refusedFrames()).isZero();
    }
    assertThat(inbox.onsets()).isEqualTo(range(0, 2000));
    assertThat(inbox.messages(Status.Kind.SOURCE_LOST))
        .containsExactly("the source is gone: cable pulled");
  }
}
