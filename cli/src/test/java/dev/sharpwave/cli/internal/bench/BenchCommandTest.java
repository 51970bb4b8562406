package dev.sharpwave.cli.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.sharpwave.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the reports hold. How fast this machine is must not matter. */
class BenchCommandTest {
  @TempDir Path folder;

  @Test
  void reportsAWidthInWordsAndDrawsIt() throws Exception {
    Path plot = folder.resolve("latency.png");
    Run run =
        Run.start(
                "bench",
                "--channels=4",
                "--rate=250",
                "--seconds=0.2",
                "--no-limit",
                "--plot",
                plot)
            .exits(0);
    assertThat(run.out())
        .contains("with 4 channels at 250 Hz", "p99.9", "#", "each further channel", "Idle:")
        .doesNotContain("Limit");
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isEqualTo(900);
    assertThat(Run.start("bench", "--plot", plot).exits(1).err()).contains("--force");
  }

  @Test
  void aBudgetThatNothingMeetsGivesNoLimitAndListsWhatWasRun() throws Exception {
    Path recording = Run.simulate(folder, "tiled", 500, 10);
    Run run =
        Run.start(
                "bench",
                "--channels=2",
                "--recording",
                recording,
                "--seconds=0.2",
                "--budget=0.001",
                "--json")
            .exits(0);
    Map<String, Object> report = JSON.std.mapFrom(run.out());
    assertThat(report).containsEntry("rate_hz", 500.0).containsEntry("within_budget", false);
    assertThat(field(report, "limit", "channels")).isNull();
    assertThat(field(report, "limit", "missed_at_channels")).isEqualTo(1);
    assertThat((List<?>) report.get("trials"))
        .extracting(trial -> field(trial, "channels"))
        .containsExactly(2, 1);
    assertThat((Integer) report.get("heap_bytes_per_channel")).isBetween(4_000, 64_000);
  }

  @Test
  void theFloorTimesTheSameChunksOnBothSides() throws Exception {
    Run run =
        Run.start("bench", "--floor", "--channels=8", "--rate=250", "--seconds=0.2", "--json")
            .exits(0);
    Object latency = JSON.std.mapFrom(run.out()).get("latency");
    assertThat(field(latency, "empty_two_hops", "count")).isEqualTo(50);
    assertThat(field(latency, "empty_one_hop", "count")).isEqualTo(50);
    assertThat(field(latency, "empty_two_hops", "p99_us")).as("too few to tell").isNull();
    assertThat(field(latency, "empty_two_hops_sparse", "count"))
        .isEqualTo(field(latency, "notice", "count"));
  }

  @Test
  void aRecordingThatIsTooShortIsRefused() throws Exception {
    Path recording = Run.simulate(folder, "short", 500, 2);
    assertThat(Run.start("bench", "--recording", recording).exits(1).err())
        .contains("short.edf is too short");
  }

  @ParameterizedTest
  @CsvSource({
    "avgt, 130, 5, 1, regressed",
    "avgt, 120, 5, 0, no clear change",
    "avgt, 130, 20, 0, no clear change",
    "avgt, 130, '\"NaN\"', 1, regressed",
    "avgt, 70, 5, 0, improved",
    "thrpt, 70, 5, 1, regressed",
    "thrpt, 130, 5, 0, improved"
  })
  void aRegressionMustExceedBothErrorsAndTheTolerance(
      String mode, int score, String error, int status, String verdict) throws Exception {
    Path before = jmhRun("before", "a", mode, 100, "5");
    Path now = jmhRun("now", "a", mode, score, error);
    Run run = Run.start("bench", "--jmh", "--results", now, "--baseline", before).exits(status);
    assertThat(run.out()).startsWith("Some.a channels=24").endsWith(verdict + "\n");
  }

  @Test
  void aBaselineThatCannotBeComparedIsAFailure() throws Exception {
    Path now = jmhRun("now", "a", "avgt", 100, "5");
    Path other = jmhRun("other", "b", "avgt", 100, "5");
    assertThat(Run.start("bench", "--jmh", "--results", now, "--baseline", other).exits(1).err())
        .contains("nothing was compared");
    for (String text : List.of("", "[{", "{}", "[]", "[{\"benchmark\": 1}]")) {
      Files.writeString(other, text);
      assertThat(Run.start("bench", "--jmh", "--baseline", other).exits(1).err())
          .contains("other is not a JMH run");
    }
  }

  private Path jmhRun(String file, String method, String mode, int score, String error)
      throws IOException {
    return Files.writeString(
        folder.resolve(file),
        """
        [{"benchmark": "dev.sharpwave.bench.Some.%s", "mode": "%s", "params": {"channels": "24"},
          "primaryMetric": {"score": %s, "scoreError": %s, "scoreUnit": "u"}}]
        """
            .formatted(method, mode, score, error));
  }

  private static Object field(Object json, String... path) {
    Object value = json;
    for (String name : path) {
      assertThat(((Map<?, ?>) value).containsKey(name)).as(name).isTrue();
      value = ((Map<?, ?>) value).get(name);
    }
    return value;
  }
}
