package dev.sharpwave.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Event;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class FlowTest {
  private final List<Thread> threads = new CopyOnWriteArrayList<>();

  private static final class Taker implements Flow.Subscriber<Event> {
    final List<Long> ids = new CopyOnWriteArrayList<>();
    final CompletableFuture<String> end = new CompletableFuture<>();
    volatile Flow.Subscription subscription;

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
    }

    @Override
    public void onNext(Event event) {
      ids.add(event.id());
    }

    @Override
    public void onError(Throwable error) {
      end.complete(error.getMessage());
    }

    @Override
    public void onComplete() {
      end.complete("complete");
    }

    String awaitEnd() throws Exception {
      return end.get(30, TimeUnit.SECONDS);
    }
  }

  private Pipeline start(EchoEngine engine, int queue) {
    return engine.startIn(
        Pipeline.builder(EchoEngine.SIGNAL)
            .subscriberQueue(queue)
            .threadFactory(
                body -> {
                  var thread = new Thread(body);
                  threads.add(thread);
                  return thread;
                }));
  }

  private static Taker subscribe(Pipeline pipeline) {
    var taker = new Taker();
    pipeline.events().subscribe(taker);
    return taker;
  }

  @Test
  void givesNoMoreThanWasAskedForAndCompletesAfterTheLast() throws Exception {
    Pipeline pipeline = start(new EchoEngine(), 256);
    Taker taker = subscribe(pipeline);
    taker.subscription.request(3);
    pipeline.put(EchoEngine.frames(0, 100), null, 100);
    pipeline.close();

    assertThat(taker.ids).isEqualTo(EchoEngine.range(0, 3));
    assertThat(taker.end).isNotDone();
    assertThat(threads).noneMatch(Thread::isAlive);
    taker.subscription.request(Long.MAX_VALUE);
    assertThat(taker.awaitEnd()).isEqualTo("complete");
    assertThat(taker.ids).isEqualTo(EchoEngine.range(0, 100));
    assertThat(subscribe(pipeline).awaitEnd()).isEqualTo("complete");
  }

  @Test
  void oneThatAsksForTooLittleIsToldSo() throws Exception {
    try (Pipeline pipeline = start(new EchoEngine(), 16)) {
      Taker taker = subscribe(pipeline);
      pipeline.put(EchoEngine.frames(0, 100), null, 100);

      assertThat(taker.awaitEnd()).contains("missed");
    }
  }

  @Test
  void cancellingEndsItsThread() throws Exception {
    try (Pipeline pipeline = start(new EchoEngine(), 16)) {
      Taker taker = subscribe(pipeline);
      Thread own = threads.get(threads.size() - 1);
      taker.subscription.cancel();
      own.join(30_000);

      assertThat(own.isAlive()).isFalse();
      assertThat(taker.end).isNotDone();
    }
  }

  @Test
  void aFailureOfDetectionIsAnErrorAndNotAnEnd() throws Exception {
    var broken =
        new EchoEngine() {
          @Override
          public void process(float[] interleaved, int firstFrame, int frames) {
            throw new IllegalStateException("out of order");
          }
        };
    try (Pipeline pipeline = start(broken, 16)) {
      Taker taker = subscribe(pipeline);
      pipeline.put(EchoEngine.frames(0, 1), null, 1);

      assertThat(taker.awaitEnd()).contains("out of order");
    }
  }
}
