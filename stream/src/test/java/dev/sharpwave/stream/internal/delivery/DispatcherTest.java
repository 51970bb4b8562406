package dev.sharpwave.stream.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.EchoEngine;
import dev.sharpwave.stream.internal.Settings;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import dev.sharpwave.stream.internal.detection.PipelineState;
import dev.sharpwave.stream.internal.metrics.Counters;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class DispatcherTest {
  private final Settings settings = new Settings();
  private final Dispatcher dispatcher =
      new Dispatcher(
          settings,
          new Counters(),
          new PipelineState(),
          new Storage(settings),
          new PipelineThreads(null),
          () -> 0);
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

  private String next() {
    try {
      return heard.poll(30, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void whileTheLockIsHeldNoSenderWaitsAndNoEventOvertakesAStatus() {
    dispatcher.subscribe(
        Recipient.of(
            new Listener() {
              @Override
              public void onEvent(Event event) {
                heard.add("event " + event.id());
              }

              @Override
              public void onStatus(Status status) {
                heard.add(status.message());
              }
            }));
    Runnable detection =
        () -> {
          dispatcher.onEvent(new EchoEngine.Echo(1, 0));
          dispatcher.report(Status.Kind.GAP, "gap");
          dispatcher.onEvent(new EchoEngine.Echo(2, 0));
        };

    dispatcher.order.execute(
        () -> {
          CompletableFuture.runAsync(detection).join();
          assertThat(next()).isEqualTo("event 1");
        });

    assertThat(List.of(next(), next())).containsExactly("gap", "event 2");
    dispatcher.finish();
  }
}
