package dev.sharpwave.stream;

import static dev.sharpwave.stream.EchoEngine.SIGNAL;
import static dev.sharpwave.stream.EchoEngine.frames;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However the host's code fails, the failure is reported and no thread dies of it unnoticed. */
class ForeignFailureTest {
  private static final Duration DEADLINE = Duration.ofSeconds(Gate.DEADLINE_SECONDS);

  private final Inbox inbox = new Inbox();
  private final KeptThreads threads = new KeptThreads();

  enum Failure {
    MESSAGE_THROWS,
    MESSAGE_OVERFLOWS_THE_STACK,
    UNDECLARED_CHECKED;

    Exception create() {
      return switch (this) {
        case MESSAGE_THROWS ->
            new HostException(
                () -> {
                  throw new IllegalStateException("no message");
                });
        case MESSAGE_OVERFLOWS_THE_STACK ->
            new HostException(
                () -> {
                  throw new StackOverflowError();
                });
        case UNDECLARED_CHECKED -> new TimeoutException();
      };
    }

    String className() {
      return create().getClass().getSimpleName();
    }

    /** Throws without declaring it, as other JVM languages do. */
    @SuppressWarnings({"unchecked", "DoNotCallSuggester"})
    <E extends Exception> void raise() throws E {
      throw (E) create();
    }
  }

  @SuppressWarnings("OverrideThrowableToString")
  private static final class HostException extends RuntimeException {
    private final Runnable beforeMessage;

    HostException(Runnable beforeMessage) {
      this.beforeMessage = beforeMessage;
    }

    @Override
    public String getMessage() {
      beforeMessage.run();
      return "at last";
    }
  }

  private Pipeline.Builder watched(Pipeline.Builder builder) {
    return builder.threadFactory(threads).subscribe(inbox);
  }

  @ParameterizedTest
  @EnumSource
  void aSubscriberIsReportedAndStaysSubscribed(Failure failure) throws Exception {
    var calls = new Semaphore(0);
    var builder = watched(Pipeline.builder(SIGNAL)).sourceTimeout(Duration.ofMillis(300));
    builder.subscribe(
        event -> {
          calls.release();
          failure.raise();
        });
    try (var pipeline = new EchoEngine().startIn(builder)) {
      pipeline.offer(frames(0, 3), 3);
      assertThat(calls.tryAcquire(3, Gate.DEADLINE_SECONDS, TimeUnit.SECONDS)).isTrue();
      assertThat(inbox.await(Status.Kind.SUBSCRIBER_FAILED)).contains(failure.className());
      assertThat(inbox.await(Status.Kind.SOURCE_LOST)).contains("stalled");
    }
    assertThat(threads.allEnded()).isTrue();
  }

  @Test
  void aMessageThatNeverComesIsAHangOfItsSubscriberAlone() throws Exception {
    var gate = new Gate();
    var builder = watched(Pipeline.builder(SIGNAL)).subscriberTimeout(Duration.ofMillis(300));
    builder.subscribe(
        event -> {
          throw new HostException(gate::pass);
        });
    try (var pipeline = new EchoEngine().startIn(builder.sourceTimeout(Duration.ofMillis(300)))) {
      pipeline.offer(frames(0, 1), 1);
      assertThat(inbox.await(Status.Kind.SUBSCRIBER_SLOW)).contains("hung");
      assertThat(inbox.await(Status.Kind.SOURCE_LOST)).contains("stalled");
      gate.open();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDetectorIsReportedAndClosesThePipeline(Failure failure) throws Exception {
    var engine =
        new EchoEngine() {
          @Override
          public void process(float[] interleaved, int firstFrame, int frames) {
            failure.raise();
          }
        };
    var pipeline = engine.startIn(watched(Pipeline.builder(SIGNAL)));
    pipeline.offer(frames(0, 1), 1);

    assertThat(inbox.await(Status.Kind.PIPELINE_FAILED)).contains(failure.className());
    assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
    assertThat(pipeline.offer(frames(1, 1), 1)).isEqualTo(OfferResult.FAILED);
  }

  @ParameterizedTest
  @EnumSource
  void aSourceThatCannotConnectIsReportedAndClosesThePipeline(Failure failure) throws Exception {
    Source source =
        () -> {
          failure.raise();
          throw new IOException("not reached");
        };
    var pipeline = new EchoEngine().startIn(watched(Pipeline.builder(source)));

    assertThat(inbox.await(Status.Kind.PIPELINE_FAILED)).contains(failure.className());
    assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aConnectionThatBreaksIsReplaced(Failure failure) throws Exception {
    var amplifier = new ScriptedAmplifier();
    amplifier.plugIn(SIGNAL).send(5, 0).end();
    var first = new AtomicBoolean(true);
    Source.Connection broken =
        new Source.Connection() {
          @Override
          public SignalSpec signal() {
            return SIGNAL;
          }

          @Override
          public int read(float[] samples, double[] timestamps, Duration timeout) {
            failure.raise();
            return 0;
          }
        };
    Source source = () -> first.getAndSet(false) ? broken : amplifier.connect();
    var pipeline = new EchoEngine().startIn(watched(Pipeline.builder(source)));

    assertThat(inbox.await(Status.Kind.SOURCE_LOST)).contains(failure.className());
    assertThat(pipeline.awaitClosed(DEADLINE)).isTrue();
    assertThat(inbox.notices()).hasSize(5);
  }

  @Test
  void aLoggerThatThrowsDoesNotEndSupervision() throws Exception {
    Logger logger = Logger.getLogger(Pipeline.class.getName());
    logger.setFilter(
        record -> {
          throw new IllegalStateException("the log is full");
        });
    var gate = new Gate();
    var builder = watched(Pipeline.builder(SIGNAL)).subscriberTimeout(Duration.ofMillis(1));
    builder.sourceTimeout(Duration.ofMillis(500)).subscribe(event -> gate.pass());
    try (var pipeline = new EchoEngine().startIn(builder)) {
      pipeline.offer(frames(0, 1), 1);
      assertThat(inbox.await(Status.Kind.SOURCE_LOST)).contains("stalled");
      gate.open();
    } finally {
      logger.setFilter(null);
    }
    assertThat(threads.allEnded()).isTrue();
  }

  @Test
  void aStepOfClosingThatThrowsDoesNotSkipTheRest(@TempDir Path folder) throws Exception {
    var amplifier = new ScriptedAmplifier();
    amplifier.plugIn(SIGNAL).send(5, 0);
    Path journal = folder.resolve("j.jsonl");
    var builder = Pipeline.builder(amplifier).journal(journal).subscribe(inbox);
    builder.threadFactory(
        body -> {
          Thread thread =
              new Thread(body) {
                @Override
                public void interrupt() {
                  throw new SecurityException("this host forbids interrupts");
                }
              };
          thread.setDaemon(true);
          threads.made.add(thread);
          return thread;
        });
    try (var pipeline = new EchoEngine().startIn(builder)) {
      pipeline.awaitConnected(DEADLINE);
      inbox.awaitNotices(5);
    }
    assertThat(journal).content().contains("\"kind\":\"stopped\"");
    assertThat(threads.allEnded()).isTrue();
  }
}
