package dev.sharpwave.cli.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sharpwave.cli.FailingOutput;
import dev.sharpwave.cli.Run;
import dev.sharpwave.lsl.Lsl;
import dev.sharpwave.signal.SignalSpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that speak LSL, all on loopback. */
class LiveCommandsTest {
  private static final Duration WAIT = Duration.ofSeconds(60);

  @TempDir static Path folder;
  private static Path edf;
  private static String loopback;

  private final String name = "test-" + UUID.randomUUID();

  @BeforeAll
  static void simulate() throws Exception {
    edf = Run.simulate(folder, "file-" + UUID.randomUUID(), 2000, 30);
    loopback = Run.loopback(folder);
  }

  private Run replay(Path file, String speed) throws InterruptedException {
    return Run.start("replay", file, "--name", name, "--speed", speed, loopback)
        .awaitErr("Waiting");
  }

  private Run replayForEver() throws InterruptedException {
    return Run.start("replay", edf, "--name", name, "--speed=10", "--loop", loopback)
        .awaitErr("Waiting");
  }

  private void assertWatchGivesDetectsRows(Path file) throws Exception {
    Run detect = Run.start("detect", file).exits(0);
    try (Run replay = replay(file, "max");
        Run watch = Run.start("watch", "--stream", name, "--no-reconnect", loopback)) {
      assertThat(watch.exits(0).out().lines().toList())
          .hasSizeGreaterThan(10)
          .containsExactlyInAnyOrderElementsOf(detect.out().lines().toList());
      assertThat(watch.err()).contains("warning", name);
      replay.exits(0);
    }
  }

  @Test
  void replayIntoWatchGivesDetectsRows() throws Exception {
    assertWatchGivesDetectsRows(edf);
  }

  @Test
  void replayOfRealIeegIntoWatchGivesDetectsRows() throws Exception {
    Path file = Path.of(System.getProperty("sharpwave.data", ""), "ieeg", "hfoapp.edf");
    assumeTrue(Files.exists(file), file + " is absent");
    assertWatchGivesDetectsRows(file);
  }

  @Test
  void secondsCountsSignalAndALoopRunsPastTheEnd() throws Exception {
    try (Run replay = replayForEver();
        Run watch = Run.start("watch", "--stream", name, "--seconds=40", loopback)) {
      assertThat(watch.exits(0).column(6).stream().map(Double::valueOf).toList())
          .anyMatch(seconds -> seconds > 30)
          .allMatch(seconds -> seconds < 40);
      replay.pressCtrlC().exits(0);
    }
  }

  @Test
  void watchFlushesRowsPublishesMarkersAndStopsOnCtrlC() throws Exception {
    try (Run watch = Run.start("watch", "--stream", name, "--markers", "--timeout=60", loopback);
        var markers = Lsl.local().markerInlet(name + "-events", WAIT);
        Run replay = replayForEver()) {
      String[] marker;
      do {
        marker = markers.pull(WAIT).orElseThrow().text().split("\t", -1);
      } while (marker[1].equals("signal_lost"));
      watch.awaitRow().pressCtrlC().exits(0);
      assertThat(watch.rows().get(0)).contains("\t" + marker[0] + "\t" + marker[4] + "\t");
      replay.pressCtrlC().exits(0);
    }
  }

  @Test
  void watchJournalsItsRowsAndARestartRaisesWhatWasNotAcknowledged() throws Exception {
    Path journal = folder.resolve(name + ".jsonl");
    Path rules =
        Files.writeString(folder.resolve(name + ".ini"), "[busy]\nwhen = spike_rate\nabove = 1\n");
    try (Run replay = replayForEver()) {
      Run first =
          Run.start(
                  "watch",
                  "--stream",
                  name,
                  "--seconds=20",
                  "--journal",
                  journal,
                  "--alerts",
                  rules,
                  loopback)
              .exits(0);
      assertThat(first.err()).contains("ALERT (medium priority): busy");
      assertThat(Files.readAllLines(journal))
          .filteredOn(line -> line.contains("\"detection\""))
          .hasSameSizeAs(first.rows())
          .isNotEmpty();

      Run second =
          Run.start(
                  "watch",
                  "--stream",
                  name,
                  "--seconds=3",
                  "--journal",
                  journal,
                  "--acknowledge-earlier",
                  loopback)
              .exits(0);
      assertThat(second.err()).contains("in an earlier run", "acknowledged: busy");
      replay.pressCtrlC().exits(0);
    }
  }

  @Test
  void mistakesInRulesAreGivenByLine() throws Exception {
    Path rules =
        Files.writeString(folder.resolve(name + ".ini"), "[a]\nwhen = seizure\npriority = loud\n");
    assertThat(Run.start("watch", "--stream", name, "--alerts", rules, loopback).exits(1).err())
        .contains("line 3", "low, medium, high");
  }

  @Test
  void watchEndsWhenItsReaderDoes() throws Exception {
    try (Run replay = replayForEver();
        Run watch =
            Run.startInto(new FailingOutput("Broken pipe"), "watch", "--stream", name, loopback)) {
      assertThat(watch.exits(0).err()).doesNotContain("error");
      replay.pressCtrlC().exits(0);
    }
  }

  @Test
  void aFullDiskUnderTheTableDoesNotStopDetection() throws Exception {
    Path journal = folder.resolve(name + ".jsonl");
    try (Run replay = replayForEver();
        Run watch =
            Run.startInto(
                new FailingOutput("No space left on device"),
                "watch",
                "--stream",
                name,
                "--seconds=15",
                "--journal",
                journal,
                loopback)) {
      assertThat(watch.exits(1).err()).contains("detection goes on", "No space");
      assertThat(Files.readString(journal)).contains("\"signal_seconds\":15.0");
      replay.pressCtrlC().exits(0);
    }
  }

  @Test
  void secondsAlsoEndsASilentStream() throws Exception {
    try (var outlet = Lsl.local().signalOutlet(name, SignalSpec.of(2000, List.of("A1")));
        Run watch = Run.start("watch", "--stream", name, "--seconds=1", loopback)) {
      assertThat(outlet.awaitConsumer(WAIT)).isTrue();
      assertThat(watch.exits(0).err()).contains("silent");
    }
  }

  @Test
  void aMissingStreamSaysWhereItLooked() throws Exception {
    Run watch = Run.start("watch", "--stream", name, "--timeout=0.3", loopback).exits(1);
    assertThat(watch.err()).contains(name, Lsl.local().searchArea());
    assertThat(watch.out()).isEmpty();
  }

  @Test
  void streamsListsAReplayUnderItsFilesName() throws Exception {
    String stem = edf.getFileName().toString().replace(".edf", "");
    try (Run replay = Run.start("replay", edf, loopback).awaitErr("Waiting")) {
      assertThat(Run.start("streams", loopback).exits(0).rows())
          .anyMatch(row -> row.startsWith(stem + "\tEEG\t8\t2000\tfloat32\t"));
      replay.pressCtrlC().exits(0);
    }
  }

  @Test
  void replayNeedNotWait() throws Exception {
    Run replay = Run.start("replay", edf, "--name", name, "--no-wait", "--speed=max", loopback);
    assertThat(replay.exits(0).err()).contains("Serving").doesNotContain("Waiting");
  }

  @Test
  void missingFilesAreNamed() throws Exception {
    assertThat(Run.start("replay", "none.edf", loopback).exits(1).err()).contains("none.edf");
    assertThat(Run.start("streams", "--liblsl", folder.resolve("none.so"), loopback).exits(1).err())
        .contains("none.so");
  }

  @Test
  void demoPrintsEventsAndASummary() throws Exception {
    Run demo = Run.start("demo", "--seconds=7").exits(0);
    assertThat(demo.column(2)).isNotEmpty().isSubsetOf("spike", "hfo");
    assertThat(demo.err()).containsPattern("found [1-9]").contains("Latency", "p99");
  }
}
