package dev.sharpwave.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpwave.io.internal.OpenFile;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdfWriterTest {
  private static final SignalSpec ONE = SignalSpec.of(4, List.of("A1"));
  private static final double[] PEAK = {32_767};

  @TempDir Path folder;

  // The last case has records too large to be read in one piece.
  @ParameterizedTest
  @CsvSource({"2000,7,6000", "173.61,1,17361", "250.5,4,1002", "32000,141,64000"})
  void samplesComeBackWithinHalfAStep(double rateHz, int channels, int frames) throws IOException {
    var signal =
        SignalSpec.of(rateHz, IntStream.range(0, channels).mapToObj(c -> "A" + c).toList());
    double[] peaks = IntStream.range(0, channels).mapToDouble(c -> 0.123456789 + 50 * c).toArray();
    var random = new Random(1);
    float[] samples = new float[frames * channels];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (peaks[i % channels] * (2 * random.nextDouble() - 1));
    }
    Path file = folder.resolve("a.edf");
    try (var writer = EdfWriter.create(file, signal, peaks, List.of())) {
      writer.write(samples, frames);
      writer.commit();
    }
    try (var recording = Recording.open(file)) {
      assertThat(recording.signal()).isEqualTo(signal);
      assertThat(recording.frameCount()).isEqualTo(frames);
      assertThat(recording.warnings()).isEmpty();
      float[] chunk = new float[777 * channels];
      int at = 0;
      double worstSteps = 0;
      for (int n; (n = recording.read(chunk, 1 + random.nextInt(777))) > 0; ) {
        for (int i = 0; i < n * channels; i++, at++) {
          double steps = Math.abs(chunk[i] - samples[at]) * 32_767 / peaks[i % channels];
          worstSteps = Math.max(worstSteps, steps);
        }
      }
      assertThat(at).isEqualTo(samples.length);
      assertThat(worstSteps).isLessThan(0.51);
    }
  }

  @Test
  void annotationsComeBackAndPaddingIsMarked() throws IOException {
    var notes = List.of(Annotation.of(-0.5, 0, "früh"), Annotation.of(1.1, 0.25, "a\tb"));
    Path file = folder.resolve("a.edf");
    try (var writer = EdfWriter.create(file, ONE, PEAK, notes)) {
      writer.write(new float[] {1, 2, 3, 4, 5, 6}, 6);
      writer.commit();
    }
    try (var recording = Recording.open(file)) {
      assertThat(recording.annotations())
          .containsExactly(notes.get(0), notes.get(1), Annotation.of(1.5, 0.5, "BAD_ACQ_SKIP"));
      float[] samples = new float[20];
      assertThat(Arrays.copyOf(samples, recording.read(samples, 20)))
          .containsExactly(1, 2, 3, 4, 5, 6, 6, 6);
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, 40_000})
  void aFailedWriteLeavesTheOldFileAlone(float bad) throws IOException {
    Path file = Files.writeString(folder.resolve("a.edf"), "old");
    try (var writer = EdfWriter.create(file, ONE, PEAK, List.of())) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> writer.write(new float[] {1, 2, 3, 4, bad}, 5))
          .withMessageContaining("A1");
      assertThatIllegalStateException().isThrownBy(writer::commit);
    }
    assertThat(folder.toFile().list()).containsExactly("a.edf");
    assertThat(file).hasContent("old");
  }

  @ParameterizedTest
  @ValueSource(doubles = {999.873, Math.PI, 30_000.3})
  void writesAnyRateAndItsStart(double rateHz) throws IOException {
    Path file = folder.resolve("a.edf");
    var start = LocalDateTime.of(2031, 5, 6, 7, 8, 9, 250_000_000);
    try (var writer =
        EdfWriter.create(
            file,
            SignalSpec.of(rateHz, List.of("A1")),
            PEAK,
            List.of(Annotation.of(0.5, 0, "x")),
            start)) {
      writer.write(new float[40_000], 40_000);
      writer.commit();
    }
    try (var read = OpenFile.open(file, ReadOptions.defaults())) {
      assertThat(read.parts().get(0).signal().sampleRateHz())
          .isCloseTo(rateHz, withinPercentage(1e-4));
      assertThat(read.start()).hasValue(start);
      assertThat(read.annotations()).contains(Annotation.of(0.5, 0, "x"));
    }
  }

  @Test
  void refusesWhatEdfCannotHold() throws IOException {
    Path file = folder.resolve("a.edf");
    var longLabel = SignalSpec.of(4, List.of("seventeen letters"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EdfWriter.create(file, longLabel, PEAK, List.of()))
        .withMessageContaining("seventeen letters");

    assertThatIOException()
        .isThrownBy(() -> EdfWriter.create(folder.resolve("no/a.edf"), ONE, PEAK, List.of()))
        .withMessageContaining("a.edf: no such file or folder");
    try (var writer = EdfWriter.create(file, ONE, PEAK, List.of(Annotation.of(9, 0, "late")))) {
      writer.write(new float[4], 4);
      assertThatIllegalStateException().isThrownBy(writer::commit).withMessageContaining("after");
    }
    assertThat(folder).isEmptyDirectory();
  }
}
