package dev.sharpwave.cli.internal.mark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.sharpwave.cli.Run;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkCommandTest {
  @TempDir static Path folder;
  private static Path ann;
  private static Path bob;

  @BeforeAll
  static void simulate() throws Exception {
    ann = patient("ann", 1, "240,60");
    bob = patient("bob", 2, "120,60");
  }

  private static Path patient(String name, int seed, String seizure) throws Exception {
    Run.start(
            "simulate",
            folder.resolve(name),
            "--scalp",
            "--rate=128",
            "--channels=4",
            "--seconds=480",
            "--seed=" + seed,
            "--seizure=" + seizure)
        .exits(0);
    return folder.resolve(name + ".edf");
  }

  @Test
  void listsTheBestFirstAndDrawsTheRecording() throws Exception {
    Path plot = folder.resolve("ann.png");
    Run run = Run.start("mark", ann, "--top", 3, "--plot", plot).exits(0);
    assertThat(run.out()).startsWith("onset\tduration\trank\tscore\tstatus\n240\t60\t1\t");
    assertThat(run.column(2)).containsExactly("1", "2", "3");
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isEqualTo(1400);
    assertThat(Run.start("mark", ann, "--plot", plot).exits(1).err()).contains("--force");
  }

  @Test
  void aShortRecordingGivesNoList() throws Exception {
    Run run = Run.start("mark", ann, "--interval", 300).exits(1);
    assertThat(run.err()).contains("ann.edf", "too short to judge", "shorter interval");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void fitsAModelThatMarksAndEvaluatesIt() throws Exception {
    Path model = folder.resolve("own.swm");
    Run fit = Run.start("mark", "--fit=" + model, "--credit=Ward 7", ann).awaitEnd();
    assumeFalse(fit.err().contains("native library"));
    fit.exits(0);
    assertThat(Run.start("card", model).exits(0).out()).contains("Ward 7");
    assertThat(Run.start("mark", bob, "--model", model).exits(0).column(0)).startsWith("120");
    Run scores = Run.start("mark", "--evaluate", ann, bob).exits(0);
    assertThat(scores.column(0)).containsExactly("ann", "bob", "all", "paper (private data)");
    assertThat(scores.column(8)).startsWith("1", "1");
  }

  @Test
  void onePatientCannotBeLeftOut() throws Exception {
    assertThat(Run.start("mark", "--evaluate", ann).exits(1).err()).contains("at least 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mark a.edf b.edf|one recording",
        "mark a.edf --interval 5|from 10 to 600",
        "mark a.edf --top 0|--top",
        "mark a.edf --embed 60|needs --evaluate",
        "mark a.edf --evaluate --top 3|does not go with --evaluate"
      })
  void wrongUsageSaysWhy(String line, String cause) throws Exception {
    assertThat(Run.start((Object[]) line.split(" ")).exits(2).err()).contains(cause);
  }
}
