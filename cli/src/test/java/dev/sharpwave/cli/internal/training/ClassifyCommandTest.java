package dev.sharpwave.cli.internal.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassifyCommandTest {
  @TempDir static Path folder;
  private static Path model;
  private static Path patient;

  @BeforeAll
  static void train() throws Exception {
    model = folder.resolve("subtypes.swm");
    patient = Run.simulate(folder, "patient", 2048, 40);
    Run.start(
            "train",
            "--features=scalogram-wide",
            "--simulate=varied",
            "--count=300",
            "--out",
            model)
        .exits(0);
  }

  @Test
  void givesEachDetectedHfoARowAndMostlyAgreesWithTheDetector() throws Exception {
    Run detected = Run.start("detect", patient).exits(0);
    Run run = Run.start("classify", "--model", model, patient).exits(0);

    assertThat(run.out())
        .startsWith("onset\tduration\tchannel\tclass\tconfidence\tdetector_subtype\t");
    assertThat(run.column(0))
        .containsExactlyInAnyOrderElementsOf(
            detected.rows().stream()
                .filter(row -> row.contains("\thfo\t"))
                .map(row -> row.split("\t", -1)[0])
                .toList());
    List<String[]> known =
        run.rows().stream()
            .map(row -> row.split("\t", -1))
            .filter(row -> row[5].matches("ripple|fast_ripple|spike\\+ripple"))
            .toList();
    assertThat(known).hasSizeGreaterThan(15);
    assertThat(known.stream().filter(row -> row[3].equals(row[5])).count())
        .isGreaterThan(known.size() * 3L / 4);
  }

  @Test
  void aLiveStreamGivesTheFilesRows() throws Exception {
    String name = "classify-" + UUID.randomUUID();
    String loopback = Run.loopback(folder);
    Run file = Run.start("classify", "--model", model, patient).exits(0);
    try (Run replay = Run.start("replay", patient, "--name", name, "--speed", "max", loopback)) {
      replay.awaitErr(name);
      Run live =
          Run.start("classify", "--model", model, "--stream", name, "--seconds", 10, loopback)
              .exits(0);

      List<String> classified =
          live.rows().stream()
              .filter(row -> !row.contains("ended"))
              .map(row -> row.replace(name, patient.toString()))
              .toList();
      assertThat(classified).isNotEmpty().isSubsetOf(file.rows());
    }
  }

  @Test
  void aBadFileLosesNoOtherFilesRows() throws Exception {
    Path slow = Run.simulate(folder, "slow", 250, 5);
    Run run =
        Run.start("classify", "--model", model, folder.resolve("absent.edf"), slow, patient)
            .exits(1);

    assertThat(run.err()).contains("absent.edf", "slow.edf");
    assertThat(run.rows()).isNotEmpty();
  }

  @Test
  void comparesOnMarkedHfosAndDrawsTheCurves() throws Exception {
    Path plot = folder.resolve("roc.png");
    Run run =
        Run.start(
                "compare",
                "--features=scalogram",
                "--simulate=tones",
                "--count=150",
                "--subtypes=ripple,fast_ripple,ripple+fast_ripple",
                "--test",
                patient,
                "--plot",
                plot)
            .exits(0);

    assertThat(run.out())
        .startsWith("classifier\taccuracy\t")
        .contains("sensitivity:ripple+fast_ripple");
    assertThat(Double.parseDouble(run.column(1).get(0))).isGreaterThan(0.7);
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isPositive();
  }

  @Test
  void mistakesAreNamed() throws Exception {
    assertThat(Run.start("classify", "--model", model).exits(2).err()).contains("--stream");
    assertThat(Run.start("classify", "--model", model, "--every=1", patient).exits(2).err())
        .contains("--every");
    assertThat(Run.start("detect", "--model", model, patient).exits(1).err()).contains("classify");
    assertThat(Run.start("compare", "--simulate=tones").exits(2).err())
        .contains("needs --features");
    assertThat(
            Run.start(
                    "compare",
                    "--features=scalogram",
                    "--simulate=tones",
                    "--subtypes=ripple,wiggle")
                .exits(1)
                .err())
        .contains("'wiggle'");
    assertThat(
            Run.start("compare", "--features=scalogram", "--class=a=" + folder.resolve("none"))
                .exits(1)
                .err())
        .contains("none");
  }
}
