package dev.sharpwave.cli.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.io.Recording;
import dev.sharpwave.simulate.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CleanCommandTest {
  @TempDir Path folder;

  @Test
  void cleansFromTheFirstSampleAndKeepsTheRest() throws Exception {
    var simulator = Simulator.builder().scalp().sampleRateHz(128).channels(19).build();
    int frames = 60 * 128;
    float[] before = new float[21 * frames];
    simulator.read(before, frames);
    double[] peaks = new double[21];
    Arrays.fill(peaks, 2000);
    List<Annotation> notes = List.of(Annotation.of(3, 1.5, "eyes open"));
    Path in = folder.resolve("in.edf");
    try (var writer = EdfWriter.create(in, simulator.signal(), peaks, notes)) {
      writer.write(before, frames);
      writer.commit();
    }
    Path out = folder.resolve("out.edf");
    assertThat(Run.start("clean", in, out, "--calibration-start=15").exits(0).err())
        .contains("blinks as on EOG");
    float[] after = new float[before.length];
    try (var recording = Recording.open(out)) {
      assertThat(recording.signal()).isEqualTo(simulator.signal());
      assertThat(recording.frameCount()).isEqualTo(frames);
      assertThat(recording.annotations()).isEqualTo(notes);
      recording.read(after, frames);
    }
    int firstBlink = 21 * (int) ((simulator.truth().get(0).onsetSeconds() + 0.12) * 128);
    assertThat(Math.abs(after[firstBlink])).isLessThan(before[firstBlink] / 3);
    assertThat(Run.start("clean", in, "-o", out).exits(1).err()).contains("--force");
    assertThat(Run.start("clean", in, in, "--force").exits(1).err()).contains("one of the inputs");
    assertThat(Run.start("clean", in, out, "--force", "--calibration-start=60").exits(1).err())
        .contains("ends before");
    Run.start("clean", in).exits(2);
  }

  @Test
  void saysWhatItCouldNotCleanOrKeep() throws Exception {
    var text = new StringBuilder("Fp1,A rather long label 1,A rather long label 2\n");
    for (int i = 0; i < 200; i++) {
      text.append(i >= 50 && i < 75 ? "NaN,NaN,NaN\n" : i % 7 + "," + i % 5 + "," + i % 3 + "\n");
    }
    Path in = Files.writeString(folder.resolve("in.csv"), text);
    Path out = folder.resolve("out.edf");
    assertThat(Run.start("clean", in, "--out", out, "--rate=100").exits(0).err())
        .contains("20 s are needed", "missing samples");
    try (var recording = Recording.open(out)) {
      assertThat(recording.signal().labels())
          .containsExactly("Fp1", "A rather long la", "A rather long~2");
      assertThat(recording.annotations()).containsExactly(Annotation.of(0.5, 0.25, "BAD_ACQ_SKIP"));
    }
  }
}
