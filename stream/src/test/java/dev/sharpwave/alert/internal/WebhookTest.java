package dev.sharpwave.alert.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.sharpwave.alert.Alert;
import dev.sharpwave.journal.internal.JournalReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WebhookTest {
  private static Alert alert(String id, Alert.Cause cause, Alert.Priority priority) {
    return new AlertNotice(
        id,
        Alert.Phase.RAISED,
        cause,
        priority,
        "rule",
        Optional.empty(),
        "",
        1,
        Instant.EPOCH,
        0,
        false,
        Optional.empty(),
        Optional.of("bed 4"),
        BedClock.local(0),
        Alert.Course.UNDER_WAY);
  }

  @Test
  void aSeizureOvertakesWhatWaitsAndWhatIsBeingRetried() throws Exception {
    List<String> posts = new CopyOnWriteArrayList<>();
    List<Long> postedAtNanos = new CopyOnWriteArrayList<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    var webhook =
        new Webhook(
            URI.create("http://127.0.0.1:" + server.getAddress().getPort()),
            length -> new CountDownLatch(1).await(length.toMillis(), TimeUnit.MILLISECONDS));
    Alert seizure = alert("seizure", Alert.Cause.SEIZURE, Alert.Priority.HIGH);
    server.createContext(
        "/",
        exchange -> {
          Map<String, String> body =
              JournalReader.parse(exchange.getRequestBody().readAllBytes()).orElseThrow();
          posts.add(body.get("id") + " at " + body.get("bed"));
          postedAtNanos.add(System.nanoTime());
          if (posts.size() == 1) {
            webhook.expect(seizure, () -> {});
            exchange.getResponseHeaders().set("Retry-After", "1");
          }
          exchange.sendResponseHeaders(posts.size() == 1 ? 429 : 204, -1);
          exchange.close();
        });
    server.start();
    try {
      webhook.expect(alert("rate", Alert.Cause.SPIKE_RATE, Alert.Priority.MEDIUM), () -> {});
      webhook.expect(alert("lost", Alert.Cause.SIGNAL_LOST, Alert.Priority.HIGH), () -> {});
      IntStream.range(0, 3).forEach(i -> webhook.accept(seizure));
    } finally {
      server.stop(0);
    }
    assertThat(posts)
        .containsExactly("lost at bed 4", "seizure at bed 4", "lost at bed 4", "rate at bed 4");
    assertThat(postedAtNanos.get(2) - postedAtNanos.get(0))
        .as("Retry-After is obeyed")
        .isGreaterThanOrEqualTo(1_000_000_000L);
  }

  @Test
  void aHostsNameMayHaveAnUnderscore() {
    URI address = URI.create("http://alert_relay:8080/x");
    assertThat(Webhook.checked(address)).isEqualTo(address);
  }
}
