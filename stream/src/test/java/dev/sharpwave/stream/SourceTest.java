package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static dev.sharpwave.stream.EchoEngine.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpwave.detect.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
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
      inbox.await("a second stall", () -> inbox.statuses().size() == 2);
      assertThat(pipeline.metrics().sourceLosses()).isEqualTo(2);
    }
    assertThat(inbox.statuses()).extracting(Status::sample).containsExactly(1L, 2L);
  }

  @Test
  void anAttachedSourceThatNeverSendsIsReported() throws Exception {
    Source silent =
        (samples, timestamps, timeout) -> {
          LockSupport.parkNanos(timeout.toNanos());
          return 0;
        };
    var builder =
        new Pipeline.Builder(SIGNAL, silent, () -> 0).sourceTimeout(Duration.ofMillis(10));
    try (var pipeline = new EchoEngine().startIn(builder.subscribe(inbox))) {
      assertThat(inbox.await(Status.Kind.SOURCE_LOST)).contains("stalled");
      assertThatThrownBy(() -> pipeline.offer(frames(0, 1), 1)).hasMessageContaining("own source");
    }
  }

  @Test
  void theReaderWaitsForRoomAndALostSourceClosesThePipeline() throws Exception {
    var reads = new AtomicInteger();
    Source brief =
        (samples, timestamps, timeout) -> {
          if (reads.incrementAndGet() > 10) {
            throw new IOException("cable pulled");
          }
          return 200;
        };
    var builder = new Pipeline.Builder(SIGNAL, brief, () -> 0).buffer(Duration.ofMillis(16));
    try (var pipeline = new EchoEngine().startIn(builder.subscribe(inbox))) {
      assertThat(pipeline.awaitClosed(Duration.ofSeconds(Gate.DEADLINE_SECONDS))).isTrue();
      assertThat(pipeline.metrics().refusedFrames()).isZero();
    }
    assertThat(inbox.onsets()).isEqualTo(range(0, 2000));
    assertThat(inbox.messages(Status.Kind.SOURCE_LOST))
        .containsExactly("the source is gone: cable pulled");
  }
}
