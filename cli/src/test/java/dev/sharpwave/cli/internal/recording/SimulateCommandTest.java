package dev.sharpwave.cli.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import dev.sharpwave.io.EventsTable;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.Recording;
import dev.sharpwave.simulate.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
  @TempDir Path folder;

  @Test
  void writesTheSimulatorsSignalAtFullResolutionAndItsTruth() throws Exception {
    Path edf = folder.resolve("my trial.edf");
    Run.start("simulate", edf, "--seconds=20", "--channels=3", "--seed=7", "--snr=12").exits(0);
    var simulator = Simulator.builder().seed(7).channels(3).snrDb(12, 12).build();
    float[] expected = new float[3 * 40_000];
    simulator.read(expected, 40_000);
    float[] actual = new float[expected.length];
    try (var recording = Recording.open(edf)) {
      assertThat(recording.signal()).isEqualTo(simulator.signal());
      assertThat(recording.frameCount()).isEqualTo(40_000);
      recording.read(actual, 40_000);
    }
    for (int c = 0; c < 3; c++) {
      double peak = 0;
      double error = 0;
      for (int i = c; i < actual.length; i += 3) {
        peak = Math.max(peak, Math.abs(expected[i]));
        error = Math.max(error, Math.abs(actual[i] - expected[i]));
      }
      assertThat(error).isLessThan(peak / 60_000);
    }
    assertThat(EventsTable.read(folder.resolve("my trial_events.tsv")))
        .isNotEmpty()
        .hasSameSizeAs(simulator.truth());
  }

  @Test
  void writesAScalpPatientWithSeizures() throws Exception {
    Path edf = folder.resolve("s.edf");
    Run.start("simulate", edf, "--scalp", "--rate=128", "--seizure=5,10", "--seizure=30,20.5")
        .exits(0);
    try (var recording = Recording.open(edf)) {
      assertThat(recording.signal().labels()).hasSize(10).startsWith("Fp1").endsWith("EOG", "ECG");
    }
    assertThat(EventsTable.read(folder.resolve("s_events.tsv")))
        .contains(Mark.of(5, 10, "seizure", "", null), Mark.of(30, 20.5, "seizure", "", null));
    assertThat(Run.start("simulate", edf, "--seizure=5").exits(2).err()).contains("like 20,30");
    assertThat(Run.start("simulate", edf, "--seizure=50,20").exits(2).err()).contains("--seconds");
  }

  @Test
  void replacesAFileOnlyWhenForced() throws Exception {
    Path edf = Files.writeString(folder.resolve("a.edf"), "a patient");
    assertThat(Run.start("simulate", edf, "--seconds=1").exits(1).err()).contains("--force");
    assertThat(edf).hasContent("a patient");
    Run.start("simulate", edf, "--seconds=1", "--force").exits(0);
    assertThat(Files.size(edf)).isGreaterThan(32_000);
  }

  @Test
  void failureOrCtrlCLeavesNoFile() throws Exception {
    Run missing = Run.start("simulate", folder.resolve("no/a"), "--seconds=1").exits(1);
    assertThat(missing.err()).contains("no such file or folder");
    Run stopped = Run.start("simulate", folder.resolve("a"), "--seconds=99999").pressCtrlC();
    assertThat(stopped.exits(1).err()).contains("stopped before the end");
    assertThat(folder).isEmptyDirectory();
  }
}
