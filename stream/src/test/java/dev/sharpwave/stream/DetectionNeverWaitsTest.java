package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static dev.sharpwave.stream.EchoEngine.range;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.alert.AlertRule;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No call that another thread makes on a pipeline can hold up its detection thread. */
class DetectionNeverWaitsTest {
  @Test
  void eventsFlowWhileASubscriptionWaitsForItsThread() throws Exception {
    var inbox = new Inbox();
    var gate = new Gate();
    var slow = new AtomicBoolean();
    var builder = Pipeline.builder(SIGNAL).subscribe(inbox);
    builder.threadFactory(
        body -> {
          if (slow.get()) {
            gate.pass();
          }
          return new KeptThreads().newThread(body);
        });
    try (var pipeline = new EchoEngine().startIn(builder)) {
      slow.set(true);
      var subscribing = CompletableFuture.runAsync(() -> pipeline.subscribe(event -> {}));
      gate.awaitArrival();
      try {
        pipeline.offer(frames(0, 10), 10);
        inbox.awaitNotices(10);
      } finally {
        gate.open();
      }
      subscribing.get();
    }
    assertThat(inbox.onsets()).isEqualTo(range(0, 10));
  }

  @Test
  void itBlocksOnNoMonitorWhileThePipelineIsQueriedAndJournalled(@TempDir Path folder)
      throws Exception {
    var detectionThread = new AtomicReference<Thread>();
    var engine =
        new EchoEngine() {
          @Override
          public void process(float[] interleaved, int firstFrame, int frames) {
            detectionThread.set(Thread.currentThread());
            super.process(interleaved, firstFrame, frames);
          }
        };
    var builder =
        Pipeline.builder(SIGNAL).journal(folder.resolve("j")).alert(AlertRule.spikeRate(1));
    var done = new AtomicBoolean();
    try (var pipeline = engine.startIn(builder.subscriberQueue(1 << 16).subscribe(event -> {}))) {
      var querying =
          CompletableFuture.runAsync(
              () -> {
                while (!done.get()) {
                  pipeline.alerts().forEach(alert -> pipeline.acknowledge(alert.id(), "test"));
                  pipeline.timestampOf(0);
                }
              });
      try {
        // The first round loads classes, which takes the class loader's monitors.
        feed(pipeline, 0);
        long before = timesBlocked(detectionThread.get());
        feed(pipeline, 10_000);
        assertThat(timesBlocked(detectionThread.get())).isEqualTo(before);
      } finally {
        done.set(true);
      }
      querying.get();
    }
  }

  private static void feed(Pipeline pipeline, int first) throws InterruptedException {
    for (int frame = first; frame < first + 10_000; frame++) {
      pipeline.put(frames(frame, 1), new double[] {frame / 1000.0}, 1);
    }
    Gate.awaitThat("all is searched", () -> pipeline.metrics().backlogFrames() == 0);
  }

  private static long timesBlocked(Thread thread) {
    return ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId()).getBlockedCount();
  }
}
