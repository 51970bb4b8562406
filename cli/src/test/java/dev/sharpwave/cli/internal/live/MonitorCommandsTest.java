package dev.sharpwave.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.sharpwave.cli.Run;
import dev.sharpwave.simulate.Simulator;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The monitor behind the real commands, on loopback. */
class MonitorCommandsTest {
  private static final String TOKEN = UUID.randomUUID().toString();
  private static final Duration DEADLINE = Duration.ofSeconds(60);

  @TempDir Path folder;
  private final HttpClient client = HttpClient.newHttpClient();
  private String tokenOption;
  private String origin;

  @BeforeEach
  void writeToken() throws Exception {
    tokenOption =
        "--monitor-token-file=" + Files.writeString(folder.resolve("token"), TOKEN + "\n");
  }

  private void findMonitor(Run run) throws InterruptedException {
    var url = Pattern.compile("http://127.0.0.1:\\d+").matcher(run.awaitErr("Sign in").err());
    assertThat(url.find()).isTrue();
    origin = url.group();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(origin + path))
        .header("Authorization", "Bearer " + TOKEN);
  }

  private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return client.send(request.timeout(DEADLINE).build(), HttpResponse.BodyHandlers.ofString());
  }

  private HttpResponse<String> await(String path, String regex) throws Exception {
    long deadline = System.nanoTime() + DEADLINE.toNanos();
    HttpResponse<String> response;
    do {
      response = send(request(path));
      assertThat(deadline - System.nanoTime()).as(response.body()).isPositive();
    } while (!Pattern.compile(regex).matcher(response.body()).find());
    return response;
  }

  @Test
  void watchServesFromBeforeTheStreamUntilAfterItsLoss() throws Exception {
    String name = "test-" + UUID.randomUUID();
    String loopback = Run.loopback(folder);
    Path edf = Run.simulate(folder, "bed", 2000, 30);
    try (Run watch =
        Run.start(
            "watch", "--stream", name, "--exclude=SA1-SA2", "--monitor=0", tokenOption, loopback)) {
      findMonitor(watch);
      assertThat(await("/health", "waiting").statusCode()).isEqualTo(503);
      assertThat(send(HttpRequest.newBuilder(URI.create(origin))).statusCode()).isEqualTo(401);
      try (Run replay = Run.start("replay", edf, "--name", name, "--speed=5", "--loop", loopback)) {
        HttpResponse<String> health = await("/health", "\"searching\"");
        assertThat(health.statusCode()).isEqualTo(200);
        assertThat(health.body()).contains("\"channels\":7", "left out: SA1-SA2");
        await("/metrics", "events_total\\{kind=\"spike\"} [1-9]");
        replay.pressCtrlC().exits(0);
      }
      var state = JSON.std.mapFrom(await("/page/state", "\"cause\":\"signal_lost\"").body());
      var bed = (Map<?, ?>) ((List<?>) state.get("beds")).get(0);
      for (Object alert : (List<?>) bed.get("alerts")) {
        var id = HttpRequest.BodyPublishers.ofString((String) ((Map<?, ?>) alert).get("id"));
        assertThat(
                send(request("/page/acknowledge").header("Origin", origin).POST(id)).statusCode())
            .isEqualTo(200);
      }
      HttpResponse<String> health = await("/health", "signal_lost");
      assertThat(health.statusCode()).isEqualTo(503);
      assertThat(health.body()).contains("\"alerts\":0");
      assertThat(watch.pressCtrlC().exits(0).err()).doesNotContain(TOKEN);
    }
  }

  @Test
  void demoServesUntilCtrlC() throws Exception {
    try (Run demo = Run.start("demo", "--monitor=0", tokenOption)) {
      findMonitor(demo);
      await("/health", "\"searching\"");
      assertThat(demo.pressCtrlC().exits(0).err()).contains("Latency");
    }
  }

  @Test
  void anEndlessDemoRemembersOnlyItsFirstLap() {
    var patient = new DemoPatient(Simulator.builder().sampleRateHz(500), 20);
    float[] first = new float[8 * 12_000];
    float[] later = new float[first.length];
    assertThat(patient.read(first, 12_000)).isEqualTo(10_000);
    int planted = patient.truth().size();
    patient.read(later, 12_000);
    assertThat(later).isEqualTo(first);
    assertThat(patient.truth()).isNotEmpty().hasSize(planted);
  }

  @ParameterizedTest
  @CsvSource({
    "--monitor=0.0.0.0:0, needs a token",
    "--monitor=65536, HOST:PORT",
    "--monitor=localhost, HOST:PORT",
    "--monitor-token-file=a, needs --monitor"
  })
  void wrongUsageIsRefusedBeforeAnythingIsServed(String option, String cause) throws Exception {
    assertThat(Run.start("demo", option).exits(2).err()).contains(cause).doesNotContain("http://");
  }

  @Test
  void aMissingOrEmptyTokenFileDoesNotLeaveTheMonitorOpen() throws Exception {
    Files.writeString(folder.resolve("token"), "\n");
    assertThat(Run.start("demo", "--monitor=0", tokenOption).exits(2).err()).contains("16 to");
    Files.delete(folder.resolve("token"));
    assertThat(Run.start("demo", "--monitor=0", tokenOption).exits(1).err())
        .contains("no such file");
  }
}
