package dev.sharpwave.cli.internal.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.sharpwave.alert.Alert;
import dev.sharpwave.cli.internal.viewer.http.Endpoint;
import dev.sharpwave.cli.internal.viewer.http.RequestExecutor;
import dev.sharpwave.cli.internal.viewer.http.Server;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Speaks HTTP over plain sockets, since the JDK's client will not set a Host. */
class ServerTest {
  private static final String TOKEN = "0123456789:abcdef";
  private static final String HOST = "Host: localhost:1";
  private static final String ORIGIN = "Origin: http://localhost:1";
  private static final List<String> ROUTES =
      List.of("/", "/health", "/metrics", "/page/state", "/page/main.js", "/page/uplot.js");
  private static final List<String> CHANGES = List.of("pause", "verdict", "undo", "adapt", "model");

  private record Response(int status, String headers, String body) {
    Map<String, Object> json() throws IOException {
      return JSON.std.mapFrom(body);
    }
  }

  private Server monitor;
  private FakePipeline fake;

  @BeforeEach
  void start() throws IOException {
    start(null);
  }

  private void start(String token) throws IOException {
    monitor = FakePipeline.open("0", token);
    fake = FakePipeline.serving(monitor).connect("A1", "A2").play(13);
    fake.raise("a", Alert.Cause.SEIZURE, "a seizure");
  }

  @AfterEach
  void stop() {
    monitor.close();
  }

  private int port() {
    return URI.create(monitor.url()).getPort();
  }

  private Socket send(String text) throws IOException {
    var socket = new Socket(InetAddress.getLoopbackAddress(), port());
    socket.setSoTimeout(30_000);
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  private Response ask(String line, String body, String... headers) throws IOException {
    String request =
        "%s HTTP/1.1\r\n%s\r\nContent-Length: %s\r\nConnection: close\r\n\r\n%s"
            .formatted(line, String.join("\r\n", headers), body.length(), body);
    try (Socket socket = send(request)) {
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Response(
          Integer.parseInt(parts[0].substring(9, 12)), parts[0].toLowerCase(Locale.ROOT), parts[1]);
    }
  }

  private Response get(String path) throws IOException {
    return ask("GET " + path, "", HOST);
  }

  private int status(String path, String... headers) throws IOException {
    return ask("GET " + path, "", headers).status;
  }

  private int acknowledge(String id, String... headers) throws IOException {
    return ask("POST /page/acknowledge", id, headers).status;
  }

  @Test
  void healthIs200OnlyWhileTheSignalIsSearched() throws IOException {
    fake.say(Status.Kind.CHANNEL_FLAT, "A1");
    assertThat(get("/health").status).isEqualTo(200);
    assertThat(get("/health").json())
        .containsAllEntriesOf(
            Map.of("status", "searching", "channels", 2, "sound_channels", 1, "alerts", 1));
    fake.say(Status.Kind.SOURCE_LOST);
    assertThat(ask("HEAD /health", "", HOST).status).isEqualTo(503);
    assertThat(get("/health").json())
        .containsAllEntriesOf(Map.of("status", "signal_lost", "reason", "because of SOURCE_LOST"));
  }

  @Test
  void metricsEscapeLabelsAndRepeatNoSeries() throws IOException {
    fake.connect("a\"} 1\nb\\", "X", "X").play(12).find(EventKind.HFO, 0);
    List<String> lines = get("/metrics").body.lines().filter(l -> !l.startsWith("#")).toList();
    assertThat(lines)
        .allMatch(line -> line.matches("sharpwave_[a-z_]+(\\{.*})? (NaN|[0-9.E-]+)"))
        .contains(
            "sharpwave_searching 1",
            "sharpwave_alerts{cause=\"seizure\"} 1",
            "sharpwave_events_total{kind=\"hfo\"} 1",
            "sharpwave_missing_seconds_total 3.0",
            "sharpwave_search_latency_seconds{quantile=\"0.99\"} 0.004",
            "sharpwave_delivery_latency_seconds{quantile=\"0.99\"} NaN",
            "sharpwave_channel_events_per_minute"
                + "{channel=\"a\\\"} 1\\nb\\\\\",index=\"0\",kind=\"hfo\"} 6.0");
    assertThat(lines.stream().map(line -> line.substring(0, line.lastIndexOf(' '))))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyNewColumnsAndMarksAreSent() throws IOException {
    Object id =
        ((Map<?, ?>) ((Map<?, ?>) get("/page/state").json().get("bed")).get("signal")).get("id");
    String query = "/page/columns?signal=" + id + "&first=1&count=1&merge=1";
    fake.find(EventKind.SPIKE, 1).play(2).find(EventKind.SPIKE, 0).find(EventKind.HFO, 1);
    Map<String, Object> news = get(query + "&column=" + 13 * 125 + "&mark=1").json();
    assertThat(Base64.getDecoder().decode((String) news.get("values")))
        .hasSize(2 * 125 * 2 * Float.BYTES);
    assertThat((List<?>) news.get("marks")).singleElement().asString().contains("kind=hfo");

    assertThat(get(query + "&column=-1&mark=0").status).isEqualTo(400);
    assertThat(get(query + "&column=0&mark=0&count=2").status).isEqualTo(400);
    fake.connect("A1", "A2");
    assertThat(get(query + "&column=0&mark=0").status).isEqualTo(410);
  }

  @Test
  void onlyAPostFromThePageAcknowledges() throws IOException {
    assertThat(ask("GET /page/acknowledge", "a", HOST, ORIGIN).status).isEqualTo(405);
    assertThat(acknowledge("a", HOST)).isEqualTo(403);
    assertThat(acknowledge("a", HOST, "Origin: null")).isEqualTo(403);
    assertThat(acknowledge("a", HOST, "Origin: http://localhost:2")).isEqualTo(403);
    assertThat(acknowledge("a", "Host: other.test", "Origin: http://other.test")).isEqualTo(403);
    assertThat(acknowledge("a".repeat(1000), HOST, ORIGIN)).isEqualTo(413);
    assertThat(fake.alerts()).hasSize(1);

    assertThat(acknowledge("a", HOST, ORIGIN)).isEqualTo(200);
    assertThat(acknowledge("a", HOST, ORIGIN)).isEqualTo(409);
    assertThat(fake.acknowledgedBy).containsExactly("monitor at 127.0.0.1");
  }

  @Test
  void everyChangeNeedsAPostFromThePage() throws IOException {
    for (String route : CHANGES) {
      assertThat(ask("GET /page/" + route, "", HOST, ORIGIN).status).isEqualTo(405);
      assertThat(ask("POST /page/" + route, "", HOST).status).isEqualTo(403);
    }
    assertThat(ask("POST /page/acknowledge?bed=another", "a", HOST, ORIGIN).status).isEqualTo(400);
    assertThat(fake.alerts()).hasSize(1);
  }

  @Test
  void aWardIsHealthyWhileEveryBedThatIsNotPausedIsSearched() throws IOException {
    monitor.close();
    monitor = FakePipeline.open("0", null);
    List<WatchedBed> beds = List.of(new WatchedBed("one"), new WatchedBed("t\"wo"));
    monitor.serve(Monitor.routes("ward", beds));
    FakePipeline.of(beds.get(0)).connect("A1").play(13);
    assertThat(get("/health").status).isEqualTo(503);
    FakePipeline second =
        FakePipeline.of(beds.get(1)).connect("A1").play(13).say(Status.Kind.SOURCE_LOST);
    assertThat(get("/health").json())
        .containsEntry("status", "signal_lost")
        .extractingByKey("reason")
        .asString()
        .startsWith("t\"wo: ");
    second.say(Status.Kind.PAUSED);
    assertThat(get("/health").status).isEqualTo(200);
    List<String> lines = get("/metrics").body.lines().toList();
    assertThat(lines)
        .doesNotHaveDuplicates()
        .containsSequence(
            "sharpwave_searching{bed=\"one\"} 1", "sharpwave_searching{bed=\"t\\\"wo\"} 0");
    assertThat(lines).allMatch(line -> line.startsWith("#") || line.contains("{bed="));
  }

  @Test
  void otherSitesReadNothing() throws IOException {
    for (String route : ROUTES) {
      assertThat(status(route, "Host: [::1]:80")).isEqualTo(200);
      assertThat(status(route, "Host: other.test")).isEqualTo(403);
      assertThat(status(route, "Host: 127.0.0.1.other.test:" + port())).isEqualTo(403);
      assertThat(status(route, HOST, "Origin: http://other.test")).isEqualTo(403);
      assertThat(status(route, HOST, "Sec-Fetch-Site: same-site")).isEqualTo(403);
      assertThat(status(route, "Accept: */*")).isEqualTo(400);
      assertThat(get(route).headers)
          .contains("default-src 'none'", "frame-ancestors 'none'", "nosniff", "no-store")
          .doesNotContain("access-control");
    }
    assertThat(status("/", HOST, "Sec-Fetch-Site: cross-site", "Sec-Fetch-Dest: document"))
        .isEqualTo(200);
    assertThat(get("/page/Guard.class").status).isEqualTo(404);
  }

  @Test
  void aTokenGuardsEveryRoute() throws IOException {
    monitor.close();
    start(TOKEN);
    String bearer = "Authorization: Bearer " + TOKEN;
    String basic =
        "Authorization: Basic "
            + Base64.getEncoder().encodeToString(("x:" + TOKEN).getBytes(UTF_8));
    for (String route : ROUTES) {
      assertThat(get(route).headers).contains(" 401 ", "www-authenticate: basic");
      assertThat(status(route, HOST, bearer + "0")).isEqualTo(401);
      assertThat(status(route, HOST, "Authorization: Basic !")).isEqualTo(401);
      assertThat(status(route, HOST, bearer, "Origin: http://other.test")).isEqualTo(403);
      assertThat(status(route, HOST, bearer)).isEqualTo(200);
      assertThat(status(route, "Host: bedside.test", basic)).isEqualTo(200);
    }
    for (String route : List.of("columns", "signal", "next", "detail", "review", "trend")) {
      assertThat(get("/page/" + route).status).isEqualTo(401);
    }
    assertThat(acknowledge("a", HOST, ORIGIN)).isEqualTo(401);
    assertThat(acknowledge("a", HOST, ORIGIN, basic)).isEqualTo(200);
  }

  @Test
  void stuckClientsAreDroppedAndOthersAreServed() throws IOException {
    List<Socket> stuck = new ArrayList<>();
    try {
      for (int i = 0; i < 2 * RequestExecutor.THREADS; i++) {
        stuck.add(send("GET /health HTTP/1.1\r\nHo"));
      }
      assertThat(get("/").status).isEqualTo(200);
      assertThat(stuck.get(0).getInputStream().read()).isEqualTo(-1);
    } finally {
      for (Socket socket : stuck) {
        socket.close();
      }
    }
  }

  @Test
  void aTakenPortIsAnErrorUnlessItIsTheDefault() throws IOException {
    assertThatIOException()
        .isThrownBy(() -> FakePipeline.open("" + port(), null))
        .withMessageContaining("port " + port());
    try (Server first = FakePipeline.open("", null);
        Server second = FakePipeline.open("", null)) {
      assertThat(second.url()).startsWith("http://127.0.0.1:").isNotEqualTo(first.url());
    }
  }

  @Test
  void aMonitorThatNeverServedFreesItsPort() throws IOException {
    String url;
    try (Server unused = FakePipeline.open("0", null)) {
      url = unused.url();
    }
    try (Server again = FakePipeline.open("" + URI.create(url).getPort(), null)) {
      assertThat(again.url()).isEqualTo(url);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.0.0.0:80", "[::]:0", "192.0.2.1:8950"})
  void anAddressBeyondLoopbackNeedsAToken(String address) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Endpoint.of(address, null))
        .withMessageContaining("needs a token");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Endpoint.of(address, "short"))
        .withMessageContaining("16 to");
    assertThat(Endpoint.of(address, TOKEN).isLoopback()).isFalse();
  }
}
