package dev.sharpwave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeizureCommandsTest {
  @TempDir Path folder;

  private Path simulate(String name, int seed, int seconds, String... more) throws Exception {
    Run.start(
            Stream.concat(
                    Stream.of(
                        "simulate",
                        folder.resolve(name),
                        "--scalp",
                        "--rate=256",
                        "--seed=" + seed,
                        "--seconds=" + seconds),
                    Stream.of(more))
                .toArray())
        .exits(0);
    return folder.resolve(name + ".edf");
  }

  @Test
  void theSzCoreFileScoresAsTheDetectorDoes() throws Exception {
    Path edf = simulate("a", 1, 120, "--seizure=50,40");
    Run written = Run.start("detect", edf, "--format=szcore").exits(0);
    assertThat(written.out())
        .startsWith(
            "onset\tduration\teventType\tconfidence\tchannels\tdateTime\trecordingDuration\n");
    assertThat(written.column(2)).containsExactly("sz");
    assertThat(written.column(6)).containsExactly("120.00");

    Path table = Files.writeString(folder.resolve("found.tsv"), written.out());
    assertThat(Run.start("evaluate", edf, "--szcore", "--detections", table).exits(0).rows().get(0))
        .isEqualTo("event\t1.0000\t1.0000\t1.0000\t0.0000\t1")
        .isEqualTo(Run.start("evaluate", edf, "--szcore").exits(0).rows().get(0));
  }

  @Test
  void aSeizureTakesItsPlaceAmongTheSpikes() throws Exception {
    Run.start("simulate", folder.resolve("d"), "--rate=500", "--seconds=150", "--seizure=40,70")
        .exits(0);
    Run run = Run.start("detect", folder.resolve("d.edf")).exits(0);
    assertThat(run.column(2)).contains("spike", "seizure");
    assertThat(run.column(0).stream().map(Double::valueOf).toList()).isSorted();
  }

  @Test
  void onlyARecordingLongEnoughIsCalledFreeOfSeizures() throws Exception {
    assertThat(Run.start("detect", simulate("calm", 2, 60), "--format=szcore").exits(0).rows())
        .containsExactly("0.00\t60.00\tbckg\tn/a\tn/a\tn/a\t60.00");
    Run refused = Run.start("detect", simulate("brief", 2, 8), "--format=szcore").exits(1);
    assertThat(refused.err()).contains("too short");
    assertThat(refused.out()).doesNotContain("bckg");
  }

  @Test
  void aModelOfOnesOwnPatientFindsTheirNextSeizure() throws Exception {
    Path model = folder.resolve("own.swm");
    Run trained =
        Run.start(
                "train",
                simulate("p-1", 3, 150, "--seizure=60,40"),
                simulate("p-2", 3, 150, "--seizure=90,30"),
                "-o",
                model)
            .exits(0);
    assertThat(trained.out()).contains("1 seizures marked", "folds by recording", "seizure: F1");
    Run scored =
        Run.start(
                "evaluate",
                simulate("p-3", 3, 200, "--seizure=130,50"),
                "--model",
                model,
                "--events=seizure")
            .exits(0);
    assertThat(scored.column(5)).containsExactly("1.0000");
  }
}
