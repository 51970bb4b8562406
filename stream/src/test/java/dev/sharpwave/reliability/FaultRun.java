package dev.sharpwave.reliability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sharpwave.alert.Alert;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.journal.internal.JournalReader;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.stream.Metrics;
import dev.sharpwave.stream.Pipeline;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** One amplifier, pipeline, journal and webhook, put through a seeded series of faults. */
final class FaultRun {
  private static final Duration DEADLINE = Duration.ofSeconds(30);
  private static final double ANNOUNCED_WITHIN_SECONDS = 2;

  enum Fault {
    KILLED,
    STALLED,
    RESTARTED_WITH_OTHER_CHANNELS,
    CLOCK_STEPPED,
    SUBSCRIBER_HUNG,
    WEBHOOK_DOWN
  }

  private final String runName;
  private final Random random;
  private final Findings findings;
  private final Path journal;
  private final Lsl lsl = Lsl.local();
  private final String stream = "faults-" + UUID.randomUUID();
  private final Amplifier amplifier = new Amplifier(lsl, stream);
  private final SignalAudit audit = new SignalAudit();
  private final Semaphore unhung = new Semaphore(1);
  private final List<Event> heardLate = new CopyOnWriteArrayList<>();
  private final Set<String> posted = ConcurrentHashMap.newKeySet();
  private final List<Alert> alerts = new CopyOnWriteArrayList<>();
  private volatile boolean webhookDown;
  private int clockSteps;

  FaultRun(long seed, Path folder, Findings findings) {
    this.findings = findings;
    runName = "seed " + seed;
    random = new Random(seed);
    journal = folder.resolve(stream + ".jsonl");
  }

  void run(List<Fault> faults) throws Exception {
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext("/", this::receive);
    receiver.start();
    Pipeline pipeline =
        Pipeline.builder(lsl, stream)
            .journal(journal)
            .webhook(URI.create("http://127.0.0.1:" + receiver.getAddress().getPort() + "/"))
            .subscribe(audit)
            .subscribe(this::hearLate)
            .subscribeAlerts(alerts::add)
            .start();
    try (amplifier;
        pipeline) {
      amplifier.switchOn();
      runUntilRead();
      for (Fault fault : faults) {
        amplifier.run(1.2 + 3 * random.nextDouble());
        inflict(fault);
        findings.add("faults", 1);
        findings.add("  " + fault.name().toLowerCase(Locale.ROOT).replace('_', ' '), 1);
      }
      long deadline = System.nanoTime() + DEADLINE.toNanos();
      do {
        amplifier.run(2);
      } while (posted.size() < alerts.size() && deadline - System.nanoTime() > 0);
    } finally {
      receiver.stop(0);
    }
    check(pipeline.metrics());
  }

  private void inflict(Fault fault) throws Exception {
    switch (fault) {
      case KILLED, RESTARTED_WITH_OTHER_CHANNELS -> restart(fault != Fault.KILLED);
      case STALLED -> {
        double seconds = 0.05 + 3 * random.nextDouble();
        audit.lossNanos.clear();
        long began = System.nanoTime();
        amplifier.hold(seconds, random.nextBoolean());
        if (seconds > ANNOUNCED_WITHIN_SECONDS) {
          checkAnnounced(began);
        }
      }
      case CLOCK_STEPPED -> {
        amplifier.clockStepSeconds +=
            (random.nextBoolean() ? 1 : -1) * Math.pow(10, 4 * random.nextDouble()) * 3;
        clockSteps++;
      }
      case SUBSCRIBER_HUNG -> {
        unhung.acquire();
        amplifier.run(2 + random.nextDouble());
        unhung.release();
      }
      case WEBHOOK_DOWN -> {
        // With an outage, so that there is an alert to be sent.
        webhookDown = true;
        restart(false);
        webhookDown = false;
      }
    }
  }

  private void restart(boolean otherwise) throws Exception {
    audit.lossNanos.clear();
    long began = System.nanoTime();
    amplifier.close();
    amplifier.hold(0.3 + 2 * random.nextDouble(), true);
    checkAnnounced(began);
    amplifier.hold(0, true);
    if (otherwise) {
      amplifier.switchOn(random.nextBoolean() ? 1000 : 2000, 1 + random.nextInt(8));
    } else {
      amplifier.switchOn();
    }
    runUntilRead();
  }

  private void runUntilRead() throws InterruptedException {
    long deadline = System.nanoTime() + DEADLINE.toNanos();
    while (!amplifier.isRead()) {
      assertThat(deadline - System.nanoTime()).as("time left to connect").isPositive();
      amplifier.run(0.05);
    }
  }

  private void checkAnnounced(long beganNanos) throws InterruptedException {
    Long nanos = audit.lossNanos.poll(DEADLINE.toSeconds(), TimeUnit.SECONDS);
    findings.require(nanos != null, runName + ": a loss was not announced");
    findings.max(
        "slowest announcement of a loss, s", nanos == null ? 0 : (nanos - beganNanos) / 1e9);
  }

  private void hearLate(Event event) {
    unhung.acquireUninterruptibly();
    unhung.release();
    heardLate.add(event);
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      String id =
          JournalReader.parse(exchange.getRequestBody().readAllBytes())
              .orElseThrow()
              .get("delivery_id");
      if (webhookDown) {
        findings.add("posts that the webhook dropped", 1);
      } else {
        posted.add(id);
        exchange.sendResponseHeaders(204, -1);
      }
    }
  }

  private void check(Metrics metrics) throws IOException {
    audit.check(runName, metrics.signalSeconds(), findings);
    List<Map<String, String>> lines =
        Files.readAllLines(journal).stream()
            .map(line -> JournalReader.parse(line.getBytes(UTF_8)).orElseThrow())
            .toList();
    List<String> journalled =
        lines.stream()
            .filter(line -> line.get("kind").equals("detection"))
            .map(
                line ->
                    line.get("trial_type")
                        + line.get("channel")
                        + Double.parseDouble(line.get("onset")))
            .toList();
    List<String> heard =
        audit.events.stream()
            .map(event -> event.kind().label() + event.channel() + event.onsetSeconds())
            .toList();
    findings.require(
        journalled.equals(heard) && heard.size() == metrics.confirmedEvents(),
        runName + ": the journal's events are not those that were found");
    findings.require(
        Set.copyOf(journalled).size() == heard.size()
            && audit.events.stream().map(Event::id).distinct().count() == heard.size(),
        runName + ": an event is doubled");
    findings.require(
        heardLate.equals(audit.events), runName + ": the hung subscriber missed events");
    findings.require(
        lines.stream().filter(line -> line.get("kind").equals("gap")).count()
            == audit.count(Status.Kind.GAP),
        runName + ": the journal lacks a gap");
    findings.require(
        audit.count(Status.Kind.CLOCK_JUMP) == clockSteps,
        runName
            + ": "
            + clockSteps
            + " clock steps, but "
            + audit.count(Status.Kind.CLOCK_JUMP)
            + " reported");
    findings.require(
        audit.count(Status.Kind.SOURCE_LOST) == audit.count(Status.Kind.SOURCE_RESTORED),
        runName + ": a loss was not followed by its end");
    findings.require(
        posted.size() + metrics.subscriberFailures() == alerts.size(),
        runName + ": the webhook missed an alert, and nobody was told");
    findings.add("events journalled", journalled.size());
    findings.add("notices of alerts", alerts.size());
    findings.add("  taken by the webhook", posted.size());
  }
}
