package dev.sharpwave.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import dev.sharpwave.alert.Alert;
import dev.sharpwave.alert.AlertRule;
import dev.sharpwave.alert.internal.BedClock;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.Recording;
import dev.sharpwave.journal.internal.Journal;
import dev.sharpwave.journal.internal.JournalReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Alerts, the journal, clips and the webhook, through a whole pipeline. */
class BedsideTest {
  private static final AlertRule BUSY = AlertRule.spikeRate(5).withName("busy");

  @TempDir Path folder;
  private final BlockingQueue<Alert> alerts = new LinkedBlockingQueue<>();

  private Pipeline.Builder builder() {
    return Pipeline.builder(EchoEngine.SIGNAL)
        .sourceTimeout(Duration.ofMinutes(5))
        .alert(BUSY)
        .subscribeAlerts(alerts::add);
  }

  private Alert next() throws InterruptedException {
    return requireNonNull(alerts.poll(Gate.DEADLINE_SECONDS, TimeUnit.SECONDS), "an alert");
  }

  private static List<Map<String, String>> lines(Path journal, String kind) {
    try {
      return Files.readString(journal)
          .lines()
          .flatMap(line -> JournalReader.parse(line.getBytes(UTF_8)).stream())
          .filter(fields -> fields.get("kind").equals(kind))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void anEventIsInTheJournalBeforeASubscriberHearsOfIt() {
    Path journal = folder.resolve("j.jsonl");
    List<Boolean> written = new CopyOnWriteArrayList<>();
    var builder =
        builder()
            .journal(journal)
            .subscribe(event -> written.add(lines(journal, "detection").size() > event.id()));
    try (var pipeline = new EchoEngine().startIn(builder)) {
      for (int i = 0; i < 100; i++) {
        pipeline.offer(EchoEngine.frames(i, 1), 1);
      }
    }
    assertThat(written).hasSize(100).containsOnly(true);
    assertThat(lines(journal, "stopped"))
        .singleElement()
        .extracting(line -> line.get("signal_seconds"))
        .isEqualTo("0.1");
  }

  @Test
  void anAlertIsRaisedInEachRunUntilItIsAcknowledged() throws Exception {
    Path journal = folder.resolve("j.jsonl");
    Alert first;
    try (var pipeline = new EchoEngine().startIn(builder().journal(journal))) {
      pipeline.offer(EchoEngine.frames(0, 6), 6);
      first = next();
      assertThat(lines(journal, "alert")).hasSize(1);
      assertThatThrownBy(() -> builder().journal(journal).start())
          .hasMessageContaining("is writing this journal");
    }
    try (var pipeline = new EchoEngine().startIn(builder().journal(journal))) {
      Alert again = next();
      assertThat(again.fromEarlierRun()).isTrue();
      assertThat(again)
          .usingRecursiveComparison()
          .ignoringFields("fromEarlierRun", "course")
          .isEqualTo(first);
      assertThat(pipeline.acknowledge(first.id(), "night shift")).isTrue();
      assertThat(pipeline.acknowledge(first.id(), "night shift")).isFalse();
      assertThat(next().phase()).isEqualTo(Alert.Phase.ACKNOWLEDGED);
    }
    assertThat(lines(journal, "acknowledged").get(0)).containsEntry("by", "night shift");
    try (var pipeline = new EchoEngine().startIn(builder().journal(journal))) {
      assertThat(pipeline.alerts()).isEmpty();
    }
  }

  @Test
  void anAlertSaysWhoAndWhenAndKeepsItsCourseAcrossRestarts() throws Exception {
    Path journal = folder.resolve("j.jsonl");
    try (var pipeline =
        new EchoEngine()
            .startIn(
                builder().bed("bed 4").journal(journal).sourceTimeout(Duration.ofMillis(100)))) {
      pipeline.offer(EchoEngine.frames(0, 6), 6);
      Alert busy = next();
      assertThat(busy.bed()).hasValue("bed 4");
      assertThat(busy.message()).matches("bed 4, \\d\\d:\\d\\d:\\d\\d[+-]\\d\\d:\\d\\d: .*");
      assertThat(busy.onsetTime().toInstant())
          .isCloseTo(Instant.now(), within(1, ChronoUnit.MINUTES));
      assertThat(next().cause()).isEqualTo(Alert.Cause.SIGNAL_LOST);
      pipeline.control().pause();
      assertThat(next().course()).isEqualTo(Alert.Course.OVER);
      pipeline.close("the test is over");
    }
    assertThat(lines(journal, "stopped").get(0)).containsEntry("reason", "the test is over");
    assertThat(Files.readAllLines(journal))
        .allMatch(line -> line.contains("\"bed\":\"bed 4\"") && line.contains("\"local_time\""));
    for (int restart = 0; restart < 2; restart++) {
      try (var pipeline = new EchoEngine().startIn(builder().journal(journal))) {
        assertThat(pipeline.alerts())
            .extracting(Alert::course)
            .containsExactly(Alert.Course.END_NOT_SEEN, Alert.Course.OVER);
      }
    }
  }

  @Test
  void aJournalKeepsOneWriterAfterThisProcessHasOpenedAndClosedIt() throws Exception {
    Path journal = folder.resolve("j.jsonl");
    try (var pipeline = new EchoEngine().startIn(builder().journal(journal))) {
      assertThatThrownBy(() -> builder().journal(journal).start())
          .hasMessageContaining("is writing");
      Process other =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path")
                      + File.pathSeparator
                      + System.getProperty("jdk.module.path", ""),
                  SecondWriter.class.getName(),
                  journal.toString())
              .redirectErrorStream(true)
              .start();
      assertThat(new String(other.getInputStream().readAllBytes(), UTF_8))
          .contains("another process is writing");
      assertThat(pipeline.alerts()).isEmpty();
    }
  }

  static final class SecondWriter {
    public static void main(String[] args) throws IOException {
      Journal.open(Path.of(args[0]), new BedClock(null, () -> 0));
    }
  }

  @Test
  void aFullDiskRaisesAnAlertAndDetectionGoesOn() throws Exception {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "this system has no /dev/full");
    var inbox = new Inbox();
    try (var pipeline = new EchoEngine().startIn(builder().journal(full).subscribe(inbox))) {
      assertThat(next()).extracting(Alert::cause).isEqualTo(Alert.Cause.STORAGE);
      pipeline.offer(EchoEngine.frames(0, 3), 3);
      inbox.awaitNotices(3);
    }
  }

  @Test
  void aClipHoldsTheSignalAroundItsAlertWithItsGaps() throws Exception {
    var builder =
        Pipeline.builder(EchoEngine.SIGNAL)
            .alert(AlertRule.spikeRate(2999))
            .sourceTimeout(Duration.ofMinutes(5))
            .subscribeAlerts(alerts::add);
    Path journal = folder.resolve("j.jsonl");
    try (var pipeline =
        new EchoEngine()
            .startIn(
                builder.journal(journal).clips(folder.resolve("clips"), Duration.ofSeconds(1)))) {
      pipeline.put(EchoEngine.frames(0, 3000), null, 3000);
      next();
      pipeline.skip(200);
      pipeline.put(EchoEngine.frames(3200, 2000), null, 2000);
    }
    Map<String, String> clip = lines(journal, "clip").get(0);
    assertThat(clip).containsEntry("onset", "1.999").containsEntry("duration", "2.0");
    try (Recording edf = Recording.open(Path.of(clip.get("file")))) {
      float[] samples = new float[4000];
      assertThat(edf.read(samples, 900)).isEqualTo(900);
      assertThat(samples[1]).isCloseTo(1999, within(0.2f));
      assertThat(edf.annotations())
          .extracting(Annotation::text)
          .anyMatch(text -> text.startsWith("alert spike_rate"))
          .contains("BAD_ACQ_SKIP");
    }
  }

  @Test
  void aWebhookIsRetriedUnderOneIdAndHoldsNobodyUp() throws Exception {
    var posts = new LinkedBlockingQueue<String>();
    var answers = new LinkedBlockingQueue<>(List.of(503, 204, 400));
    var gate = new Gate();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          Map<String, String> body =
              JournalReader.parse(exchange.getRequestBody().readAllBytes()).orElseThrow();
          posts.add(
              body.get("kind")
                  + " "
                  + body.get("id")
                  + " "
                  + exchange.getRequestHeaders().getFirst("Idempotency-Key"));
          gate.pass();
          exchange.sendResponseHeaders(answers.remove(), -1);
          exchange.close();
        });
    server.start();
    var inbox = new Inbox();
    URI address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/secret");
    try (var pipeline = new EchoEngine().startIn(builder().webhook(address).subscribe(inbox))) {
      pipeline.offer(EchoEngine.frames(0, 6), 6);
      gate.awaitArrival();
      pipeline.offer(EchoEngine.frames(6, 6), 6);
      inbox.awaitNotices(12);
      String id = next().id();
      gate.open();
      pipeline.acknowledge(id, "test");
      assertThat(inbox.await(Status.Kind.SUBSCRIBER_FAILED))
          .contains("webhook", "400", "1 attempt")
          .doesNotContain("secret");
      String raised = "alert " + id + " " + id + "-alert-1";
      assertThat(posts)
          .containsExactly(raised, raised, "acknowledged " + id + " " + id + "-acknowledged-1");
    } finally {
      server.stop(0);
    }
  }
}
