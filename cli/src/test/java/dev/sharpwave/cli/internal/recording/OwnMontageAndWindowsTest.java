package dev.sharpwave.cli.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnMontageAndWindowsTest {
  @TempDir Path folder;
  private Path edf;
  private Path pairs;

  @BeforeEach
  void record() throws Exception {
    var patient = Simulator.builder().sampleRateHz(1000).channels(3).build();
    float[] samples = new float[30_000 * 3];
    patient.read(samples, 30_000);
    edf = folder.resolve("grid.edf");
    try (var writer =
        EdfWriter.create(
            edf,
            SignalSpec.of(1000, List.of("EEG G1-Ref", "EEG G9-Ref", "L-A 1")),
            new double[] {8000, 8000, 8000},
            List.of())) {
      writer.write(samples, 30_000);
      writer.commit();
    }
    pairs =
        Files.writeString(
            folder.resolve("grid.txt"),
            "\uFEFF# across\r\ng1 - g9\r\n\r\nL-A 1,G9\r\n",
            StandardCharsets.UTF_16LE);
  }

  @Test
  void aFileOfPairsServesDetectAndEvaluateAlike() throws Exception {
    Run detect = Run.start("detect", edf, "--montage", pairs).exits(0);
    assertThat(detect.column(3)).containsOnly("G1-G9", "L-A 1-G9");
    Files.writeString(folder.resolve("grid_events.tsv"), detect.out());
    assertThat(Run.start("evaluate", edf, "--montage", pairs, "--events", "spike").exits(0).out())
        .contains("1.000");
  }

  @Test
  void aPairThatIsNotThereIsNamed() throws Exception {
    Files.writeString(pairs, "G1-G2\n");
    assertThat(Run.start("detect", edf, "--montage", pairs).exits(1).err())
        .contains("'G1-G2'", "EEG G9-Ref");
    assertThat(Run.start("detect", edf, "--montage", "banana").exits(2).err())
        .contains("longitudinal", "file of pairs");
  }

  @Test
  void windowsPrintsARowForEachChannelBandAndWindow() throws Exception {
    Run run = Run.start("windows", edf, "--band", "80-250", "--montage", pairs).exits(0);
    assertThat(run.out())
        .startsWith(
            "onset\tchannel\tband\trms_uv\tenvelope_mean_uv\tenvelope_max_uv\tfrequency_hz\tline_length_uv\t");
    assertThat(run.rows()).hasSize(200 * 2);
    assertThat(run.rows().get(2)).startsWith("0.150000\tG1-G9\t80-250\t").endsWith("\tfalse");
    assertThat(Run.start("windows", edf, "--band", "400-600").exits(1).err()).contains("600");
    assertThat(Run.start("windows", edf, "--band", "ripple").exits(2).err()).contains("80-250");
  }
}
