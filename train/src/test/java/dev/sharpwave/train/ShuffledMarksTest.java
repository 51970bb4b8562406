package dev.sharpwave.train;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShuffledMarksTest {
  @Test
  void marksAtRandomTimesOnTheLoudChannelScoreByChance(@TempDir Path folder) throws IOException {
    var random = new Random(1);
    float[] samples = new float[4 * 250 * 200];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) ((i % 4 == 0 ? 100 : 10) * random.nextGaussian());
    }
    Path file = folder.resolve("noise.edf");
    try (var writer =
        EdfWriter.create(
            file,
            SignalSpec.of(250, List.of("H1", "H2", "H3", "H4")),
            new double[] {800, 800, 800, 800},
            List.of())) {
      writer.write(samples, 250 * 200);
      writer.commit();
    }
    Patients.table(
        MarkedRecording.tableBeside(file),
        IntStream.range(2, 122)
            .mapToObj(i -> 1.5 * i + random.nextDouble() + " 0.05 spike H1")
            .toArray(String[]::new));
    assertThat(Comparison.on(List.of(MarkedRecording.of(file))).run())
        .isNotEmpty()
        .allSatisfy(score -> assertThat(score.bcr().mean()).isBetween(0.38, 0.62));
  }
}
