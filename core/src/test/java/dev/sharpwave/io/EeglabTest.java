package dev.sharpwave.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;

class EeglabTest {
  @TempDir Path folder;

  private Path set(us.hebi.matlab.mat.types.Array data) throws IOException {
    var places =
        Mat5.newStruct(1, 2)
            .set("labels", 0, Mat5.newString("C3"))
            .set("labels", 1, Mat5.newString("C4"));
    var event =
        Mat5.newStruct()
            .set("type", Mat5.newString("seizure"))
            .set("latency", Mat5.newScalar(3))
            .set("duration", Mat5.newScalar(1));
    var eeg =
        Mat5.newStruct()
            .set("srate", Mat5.newScalar(100))
            .set("nbchan", Mat5.newScalar(2))
            .set("pnts", Mat5.newScalar(3))
            .set("chanlocs", places)
            .set("event", event)
            .set("data", data);
    Path file = folder.resolve("a.set");
    Mat5.writeToFile(Mat5.newMatFile().addArray("EEG", eeg), file.toFile());
    return file;
  }

  private static void check(Read read) {
    assertThat(read.signal).isEqualTo(SignalSpec.of(100, List.of("C3", "C4")));
    assertThat(read.samples).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(read.annotations).containsExactly(Annotation.of(0.02, 0.01, "seizure"));
  }

  @Test
  void samplesInsideTheSet() throws IOException {
    var data = Mat5.newMatrix(2, 3);
    IntStream.range(0, 6).forEach(i -> data.setDouble(i, i));
    check(new Read(set(data)));
  }

  @Test
  void samplesInARenamedFdt() throws IOException {
    Path set = set(Mat5.newString("old.fdt"));
    assertThatThrownBy(() -> new Read(set)).hasMessageContaining("old.fdt");
    ByteBuffer bytes = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 6).forEach(bytes::putFloat);
    check(new Read(Files.write(folder.resolve("a.fdt"), bytes.array())));
  }

  /** The figures are MNE 1.3's. */
  @ParameterizedTest
  @CsvSource({"test_raw_2021.set, 3, 1281, 5.8031888, 6", "test_raw_chanloc.set, 61, 385, -1, 2"})
  void agreesWithMne(String name, int channels, int frames, float secondChannelAt100, int events)
      throws IOException {
    Path file = Path.of(System.getProperty("sharpwave.data", ""), "formats", "eeglab", name);
    assumeTrue(Files.exists(file), "MNE's test files are not in sharpwave.data");
    var read = new Read(file, ReadOptions.defaults().withEveryChannel());
    assertThat(read.samples).hasSize(channels * frames);
    assertThat(read.samples[100 * channels + 1]).isEqualTo(secondChannelAt100);
    assertThat(read.annotations).hasSize(events);
  }
}
