package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static dev.sharpwave.stream.EchoEngine.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which a plain Disruptor hangs or drops its backlog, and a pipeline must not. */
class LifecycleTest {
  private static final Duration DEADLINE = Duration.ofSeconds(Gate.DEADLINE_SECONDS);

  private final Inbox inbox = new Inbox();
  private final Gate gate = new Gate();
  private final KeptThreads threads = new KeptThreads();
  private final Pipeline.Builder builder =
      Pipeline.builder(SIGNAL).threadFactory(threads).closeTimeout(DEADLINE).subscribe(inbox);

  @Test
  void closeDrainsLeavesNoThreadAndCanBeRepeated() {
    var engine = new EchoEngine();
    var pipeline = engine.startIn(builder.threads(3));
    pipeline.offer(frames(0, 2000), 2000);
    pipeline.close();

    assertThat(inbox.onsets()).isEqualTo(range(0, 2000));
    assertThat(threads.made).hasSize(5).noneMatch(Thread::isAlive);
    pipeline.close();
    assertThat(engine.finishes).isOne();
    assertThat(pipeline.offer(frames(0, 1), 1)).isEqualTo(OfferResult.CLOSED);
    assertThatThrownBy(() -> pipeline.subscribe(inbox)).hasMessageContaining("closed");
    assertThat(pipeline.metrics().deliveryLatency().count()).isEqualTo(2000);
    assertThat(pipeline.metrics().searchLatency().percentileNanos(100)).isPositive();
  }

  @Test
  void closingBeforeAnyThreadHasRunKeepsTheBacklog() throws Exception {
    builder.threadFactory(
        body ->
            threads.newThread(
                () -> {
                  gate.pass();
                  body.run();
                }));
    var pipeline = new EchoEngine().startIn(builder);
    pipeline.offer(frames(0, 500), 500);
    Thread closer = new Thread(pipeline::close);
    closer.start();
    Gate.awaitThat("closed", () -> pipeline.offer(new float[0], 0) == OfferResult.CLOSED);
    gate.open();
    closer.join();
    assertThat(inbox.onsets()).isEqualTo(range(0, 500));
  }

  @Test
  void aDetectorThatThrowsIsReportedAndHangsNobody() throws Exception {
    var engine =
        new EchoEngine() {
          @Override
          public void process(float[] interleaved, int firstFrame, int frames) {
            throw new StackOverflowError("bad day");
          }
        };
    var pipeline = engine.startIn(builder);
    assertThat(pipeline.put(frames(0, 10_000), null, 10_000)).isEqualTo(OfferResult.FAILED);
    assertThat(pipeline.offer(frames(0, 1), 1)).isEqualTo(OfferResult.FAILED);
    assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
    assertThat(inbox.await(Status.Kind.PIPELINE_FAILED)).contains("bad day");
    assertThat(threads.allEnded()).isTrue();
  }

  @Test
  void closeGivesUpOnAHungDetectorAndSaysWhatWasLost() throws Exception {
    var engine = EchoEngine.heldAt(gate);
    var pipeline = engine.startIn(builder.closeTimeout(Duration.ofMillis(20)));
    pipeline.offer(frames(0, 1000), 1000);
    gate.awaitArrival();
    pipeline.close();
    assertThat(inbox.await(Status.Kind.PIPELINE_FAILED)).contains("1000 frames");

    gate.open();
    Gate.awaitThat("the threads end", threads::allEnded);
    assertThat(engine.finishes).isZero();
  }

  @Test
  void interruptsNeitherSkipNorRepeatAChunk() throws Exception {
    try (var pipeline = new EchoEngine().startIn(builder)) {
      for (int i = 0; i < 200; i++) {
        threads.made.forEach(Thread::interrupt);
        pipeline.offer(frames(i, 1), 1);
        inbox.awaitNotices(i + 1);
      }
    }
    assertThat(inbox.notices().stream().map(Event::id)).isEqualTo(range(0, 200));
  }

  @Test
  void anInterruptedCallerStillDrainsAndKeepsItsInterrupt() {
    var pipeline = new EchoEngine().startIn(builder);
    pipeline.offer(frames(0, 1000), 1000);
    Thread.currentThread().interrupt();
    pipeline.close();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(inbox.notices()).hasSize(1000);
  }

  @Test
  void roomComesBackBeforeTheWholeBacklogIsSearched() throws Exception {
    var chunks = new AtomicInteger();
    var first = new Gate();
    var engine =
        new EchoEngine() {
          @Override
          public void process(float[] interleaved, int firstFrame, int frames) {
            (chunks.incrementAndGet() <= 4 ? first : gate).pass();
          }
        };
    try (var pipeline = engine.startIn(builder)) {
      pipeline.offer(frames(0, 2000), 2000);
      first.open();
      gate.awaitArrival();
      assertThat(pipeline.offer(frames(0, 1000), 1000)).isEqualTo(OfferResult.ACCEPTED);
      gate.open();
    }
  }

  @Test
  void theFeedingThreadMayChange() throws Exception {
    try (var pipeline = new EchoEngine().startIn(builder)) {
      pipeline.put(frames(0, 1), null, 1);
      var other = new FutureTask<>(() -> pipeline.put(frames(1, 1), null, 1));
      new Thread(other).start();
      assertThat(other.get()).isEqualTo(OfferResult.ACCEPTED);
    }
    assertThat(inbox.onsets()).containsExactly(0L, 1L);
  }

  @Test
  void aCallbackMayCloseAndStillGetsTheBacklog() throws Exception {
    var pipeline = new EchoEngine().startIn(builder);
    var closer =
        new Inbox() {
          @Override
          public void onEvent(Event event) {
            pipeline.close();
            super.onEvent(event);
          }
        };
    pipeline.subscribe(closer);
    pipeline.offer(frames(0, 1000), 1000);
    assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
    assertThat(closer.onsets()).isEqualTo(range(0, 1000));
  }

  @Test
  void whateverWasAcceptedIsSearchedWhenCloseRacesOffer() throws Exception {
    for (int round = 0; round < 100; round++) {
      var pipeline = new EchoEngine().startIn(Pipeline.builder(SIGNAL).closeTimeout(DEADLINE));
      var running = new CountDownLatch(1);
      var writer =
          new FutureTask<>(
              () -> {
                long accepted = 0;
                OfferResult result;
                do {
                  result = pipeline.offer(frames(0, 3), 3);
                  accepted += result == OfferResult.ACCEPTED ? 3 : 0;
                  running.countDown();
                } while (result != OfferResult.CLOSED);
                return accepted;
              });
      new Thread(writer).start();
      running.await();
      pipeline.close();
      assertThat(pipeline.metrics().confirmedEvents()).isEqualTo(writer.get());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aStartThatFailsLeavesNoThread(int allowed) {
    builder.threads(2);
    builder.threadFactory(body -> threads.made.size() < allowed ? threads.newThread(body) : null);
    assertThatThrownBy(() -> new EchoEngine().startIn(builder))
        .hasMessageContaining("the thread factory refused");
    Gate.awaitThat("the threads end", threads::allEnded);
  }

  @Test
  void idleThreadsSleep() {
    try (var pipeline = new EchoEngine().startIn(builder.threads(2))) {
      pipeline.offer(frames(0, 10), 10);
      threads.made.forEach(Thread::interrupt);
      for (Thread thread : threads.made) {
        Gate.awaitThat(
            "it sleeps",
            () -> !thread.isInterrupted() && thread.getState().name().endsWith("WAITING"));
      }
      assertThat(threads.made).hasSize(4).allMatch(Thread::isAlive);
    }
  }
}
