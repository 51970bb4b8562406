package dev.sharpwave.cli.internal.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainCommandTest {
  @TempDir static Path folder;
  static Path recording;

  @BeforeAll
  static void simulate() throws Exception {
    recording = Run.simulate(folder, "ward", 1000, 90);
  }

  @Test
  void aTrainedModelIsUsedAlikeByDetectAndEvaluate() throws Exception {
    Path model = folder.resolve("ward.swm");
    String card = Run.start("train", recording, "--out", model).exits(0).out();
    assertThat(Run.start("card", model).exits(0).out()).isEqualTo(card).contains("ward.edf");

    String rows = Run.start("detect", recording, "--model", model).exits(0).out();
    assertThat(rows).isNotEqualTo(Run.start("detect", recording).exits(0).out());
    Path table = Files.writeString(folder.resolve("found.tsv"), rows);
    Run scored = Run.start("evaluate", recording, "--model", model).exits(0);
    assertThat(scored.column(0)).containsExactly("spike", "hfo", "seizure");
    assertThat(scored.err()).contains("not detected");
    assertThat(Run.start("evaluate", recording, "--detections", table).exits(0).column(5))
        .isEqualTo(scored.column(5));
  }

  @Test
  void neitherAnInputNorAnOldModelIsOverwritten() throws Exception {
    Path old = Files.writeString(folder.resolve("old.swm"), "old");
    assertThat(Run.start("train", recording, "-o", old).exits(1).err()).contains("--force");
    assertThat(old).hasContent("old");
    assertThat(Run.start("train", recording, "-o", recording, "--force").exits(1).err())
        .contains("one of the inputs");
  }

  @Test
  void aBadLabelsFileLeavesNoModel() throws Exception {
    Path labels =
        Files.writeString(
            folder.resolve("bad.tsv"), "onset\tduration\ttrial_type\tchannel\n5\t0.1\tspike\tX9\n");
    Path model = folder.resolve("none.swm");
    assertThat(Run.start("train", recording, "--labels", labels, "-o", model).exits(1).err())
        .contains("bad.tsv", "'X9' is unknown");
    assertThat(model).doesNotExist();
  }
}
