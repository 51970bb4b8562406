package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static dev.sharpwave.stream.EchoEngine.range;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SubscriberTest {
  private final Inbox healthy = new Inbox();
  private final Gate gate = new Gate();
  private final Pipeline.Builder builder = Pipeline.builder(SIGNAL).subscribe(healthy);
  private final Inbox held =
      new Inbox() {
        @Override
        public void onEvent(Event event) {
          gate.pass();
          super.onEvent(event);
        }
      };

  @Test
  void oneThatAlwaysThrowsIsReportedAndStaysSubscribed() throws Exception {
    var calls = new AtomicInteger();
    builder.subscribe(
        new Listener() {
          @Override
          public void onEvent(Event event) {
            calls.incrementAndGet();
            throw new AssertionError("no such ward");
          }

          @Override
          public void onStatus(Status status) {
            throw new IllegalStateException("nor that");
          }
        });
    var pipeline = new EchoEngine().startIn(builder);
    pipeline.offer(frames(0, 50), 50);
    assertThat(healthy.await(Status.Kind.SUBSCRIBER_FAILED))
        .contains("subscriber 2", "no such ward");
    pipeline.close();

    assertThat(calls).hasValue(50);
    assertThat(healthy.onsets()).isEqualTo(range(0, 50));
    assertThat(healthy.messages(Status.Kind.SUBSCRIBER_FAILED)).noneMatch(m -> m.contains("nor"));
    assertThat(pipeline.metrics().subscriberFailures()).isGreaterThan(50);
  }

  @Test
  void oneThatHangsIsReportedThoughItsQueueHasRoom() throws Exception {
    builder.subscribe(held).subscriberTimeout(Duration.ofMillis(200));
    try (var pipeline = new EchoEngine().startIn(builder)) {
      pipeline.offer(frames(0, 3), 3);
      healthy.await(
          "of the hang",
          () ->
              healthy.messages(Status.Kind.SUBSCRIBER_SLOW).stream()
                  .anyMatch(message -> message.startsWith("subscriber 2 seems hung")));
      healthy.awaitNotices(3);
      assertThat(pipeline.metrics().subscriberHangs()).isPositive();
      gate.open();
    }
    assertThat(held.notices()).hasSize(3);
  }

  @Test
  void oneThatFallsBehindMissesNoticesAloneAndIsTold() throws Exception {
    builder.subscriberQueue(8).subscriberTimeout(Duration.ofHours(1));
    try (var pipeline = new EchoEngine().startIn(builder.sourceTimeout(Duration.ofHours(1)))) {
      Subscription subscription = pipeline.subscribe(held);
      for (int i = 0; i < 20; i++) {
        pipeline.offer(frames(i, 1), 1);
        healthy.awaitNotices(i + 1);
      }
      assertThat(healthy.await(Status.Kind.SUBSCRIBER_SLOW)).startsWith("subscriber 2 is too slow");
      Gate.awaitThat("all are counted", () -> subscription.missedNotices() == 12);
      gate.open();
      assertThat(held.await(Status.Kind.SUBSCRIBER_SLOW)).contains("missed 12 notices");
      held.awaitNotices(8);
      pipeline.offer(frames(20, 1), 1);
      assertThat(pipeline.metrics().missedNotices()).isEqualTo(12);
    }
    assertThat(held.onsets()).containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L, 20L);
    assertThat(healthy.onsets()).isEqualTo(range(0, 21));
  }

  @Test
  void closeInterruptsOneThatHangsAndCountsWhatItMissed() throws Exception {
    var entered = new CountDownLatch(1);
    var interrupted = new CountDownLatch(1);
    var pipeline = new EchoEngine().startIn(builder.closeTimeout(Duration.ofMillis(500)));
    pipeline.subscribe(
        event -> {
          try {
            entered.countDown();
            new CountDownLatch(1).await();
          } catch (InterruptedException e) {
            interrupted.countDown();
          }
        });
    pipeline.offer(frames(0, 10), 10);
    entered.await();
    healthy.awaitNotices(10);
    pipeline.close();
    interrupted.await();
    assertThat(healthy.await(Status.Kind.SUBSCRIBER_SLOW)).contains("missed its last 9 notices");
    assertThat(pipeline.metrics().missedNotices()).isEqualTo(9);
  }

  @Test
  void closeReturnsThoughASubscriberIgnoresInterrupts() throws Exception {
    builder.subscribe(held).closeTimeout(Duration.ofMillis(20));
    var pipeline = new EchoEngine().startIn(builder);
    pipeline.offer(frames(0, 10), 10);
    gate.awaitArrival();
    pipeline.close();
    assertThat(pipeline.awaitClosed(Duration.ofSeconds(Gate.DEADLINE_SECONDS))).isTrue();
    assertThat(held.notices()).isEmpty();
    gate.open();
  }

  @Test
  void aCancelledOneHearsNoMore() throws Exception {
    try (var pipeline = new EchoEngine().startIn(builder)) {
      Subscription subscription = pipeline.subscribe(held);
      pipeline.offer(frames(0, 5), 5);
      gate.awaitArrival();
      subscription.cancel();
      gate.open();
      pipeline.offer(frames(5, 5), 5);
    }
    assertThat(held.onsets()).containsExactly(0L);
    assertThat(healthy.notices()).hasSize(10);
  }

  @Test
  void aLatecomerLearnsWhatIsStillNotSearched() {
    var band = Status.of(Status.Kind.BAND_LEFT_OUT, 0, 1000, "no fast ripples");
    var flat = Status.of(Status.Kind.CHANNEL_FLAT, 5, 1000, "A is flat").onChannel("A");
    var engine = new EchoEngine();
    var late = new Inbox();
    try (var pipeline =
        builder.start(
            (signal, listener, workers) -> {
              engine.listener = listener;
              listener.onStatus(band);
              return engine.asEngine();
            })) {
      engine.listener.onStatus(flat);
      engine.listener.onStatus(
          Status.of(Status.Kind.CHANNEL_INVALID, 6, 1000, "B is NaN").onChannel("B"));
      engine.listener.onStatus(
          Status.of(Status.Kind.CHANNEL_RECOVERED, 7, 1000, "B is back").onChannel("B"));
      pipeline.subscribe(late);
    }
    assertThat(late.statuses()).containsExactly(band, flat);
    assertThat(healthy.statuses()).hasSize(4).startsWith(band);
  }
}
