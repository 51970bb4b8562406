package dev.sharpwave.io;

import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  @TempDir Path folder;
  private final EdfBytes edf = new EdfBytes();

  private Recording open() throws IOException {
    return Recording.open(edf.write(folder));
  }

  private static float[] next(Recording recording) throws IOException {
    int channels = recording.signal().channelCount();
    float[] samples = new float[50 * channels];
    return Arrays.copyOf(samples, channels * Math.max(0, recording.read(samples, 50)));
  }

  @ParameterizedTest
  @CsvSource({
    "uV,-100,100,50",
    "µV,0,200,150",
    "mV,100,-100,-50000",
    "V,-1e-3,1e-3,500",
    "nV,'-0,5','0,5',0.00025"
  })
  void scalesToMicrovolts(String unit, String min, String max, float expected) throws IOException {
    edf.signal("A", unit, min, max, 1).samples(50);
    try (var recording = open()) {
      assertThat(next(recording)[0]).isCloseTo(expected, withinPercentage(1e-4));
      assertThat(recording.warnings()).isEmpty();
    }
  }

  @Test
  void saysWhichChannelsItLeavesOutRenamesOrAssumes() throws IOException {
    edf.recordSeconds = "0.1";
    edf.signal("Slow", 1).signal("A", 3).signal("-", "uV", "0", "0", 3);
    edf.signal("A", "", "-100", "100", 3).samples(9, 1, 2, 3, 0, 0, 0, 4, 5, 6);
    Read read = new Read(edf.write(folder));
    assertThat(read.signal).isEqualTo(SignalSpec.of(30, List.of("A", "A#2")));
    assertThat(read.samples).containsExactly(1, 4, 2, 5, 3, 6);
    assertThat(read.warnings)
        .contains("not 30 Hz: Slow", "valid range: -", "repeated: A#2", "unit of voltage: A#2");
    Read slow = new Read(edf.write(folder), ReadOptions.defaults().withChannels(List.of("slow")));
    assertThat(slow.signal.sampleRateHz()).isEqualTo(10);
    assertThat(slow.samples).containsExactly(9);
  }

  @Test
  void aSloppyVersionAndDateDoNotMatter() throws IOException {
    Path file = edf.signal("A", 2).samples(1, 2).write(folder);
    String text =
        Files.readString(file, StandardCharsets.ISO_8859_1)
            .replaceFirst("0   ", "1.0 ")
            .replace("02.03.04", "never\0\0\0");
    assertThat(new Read(Files.writeString(file, text, StandardCharsets.ISO_8859_1)).samples)
        .containsExactly(1, 2);
  }

  @Test
  void readsBdfsThreeBytes() throws IOException {
    Path file = edf.signal("A", 2).samples(0xFFFE, 0x01FF, 0x0102).write(folder);
    byte[] bytes = Files.readAllBytes(file);
    System.arraycopy("ÿBIOSEMI".getBytes(StandardCharsets.ISO_8859_1), 0, bytes, 0, 8);
    assertThat(new Read(Files.write(file, bytes)).samples).containsExactly(-2, 0x010201);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "1", "99999999", ""})
  void readsTheRecordsThatAreThereWhateverTheCount(String count) throws IOException {
    edf.records = count;
    edf.signal("A", 2).samples(1, 2, 3, 4, 5);
    try (var recording = open()) {
      assertThat(recording.frameCount()).isEqualTo(4);
      assertThat(next(recording)).containsExactly(1, 2, 3, 4);
      assertThat(recording.read(new float[1], 1)).isEqualTo(-1);
      assertThat(String.join("\n", recording.warnings())).contains("the 2 that", "last 2 bytes");
    }
  }

  private void threeRecords(String kind, String lastStart) {
    edf.reserved = kind;
    edf.records = "3";
    edf.signal("A", 2).annotationSignal();
    edf.samples(1, 2).lists("+0.25||").samples(3, 4).lists("+1.25||\0+3.75|Rückenlage|");
    edf.samples(5, 6).lists(lastStart + "||");
  }

  @Test
  void gapsKeepTheirTrueTimes() throws IOException {
    threeRecords("EDF+D", "+3.75");
    try (var recording = open()) {
      assertThat(recording.frameCount()).isEqualTo(9);
      assertThat(recording.warnings()).singleElement().asString().contains("gaps of 1.5 s");
      assertThat(next(recording)).containsExactly(1, 2, 3, 4);
      assertThat(recording.annotations()).containsExactly(Annotation.of(3.5, 0, "Rückenlage"));
      assertThat(next(recording)).isEqualTo(new float[] {NaN, NaN, NaN});
      assertThat(next(recording)).containsExactly(5, 6);
    }
    try (var recording = open()) {
      assertThat(recording.skipGap()).isZero();
      next(recording);
      assertThat(recording.skipGap()).isEqualTo(3);
      assertThat(next(recording)).containsExactly(5, 6);
      assertThat(recording.skipGap()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"+0.5", "soon", "+99999999999"})
  void refusesRecordsThatCannotBePlaced(String start) {
    threeRecords("EDF+D", start);
    assertThatIOException().isThrownBy(this::open).withMessageContaining("record 3");
  }

  @Test
  void warnsOfAGapInAFileThatClaimsToHaveNone() throws IOException {
    threeRecords("EDF+C", "+60");
    try (var recording = open()) {
      assertThat(recording.warnings()).singleElement().asString().contains("as continuous");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "184,768,size field",
    "244,0,record duration",
    "244,1e-9,sample rate",
    "252,x,number of signals",
    "252,9999,cut short",
    "368,-100,valid physical",
    "472,-2,samples per record",
    "472,99999,no whole data record"
  })
  void aBadHeaderNamesTheFileAndTheField(int at, String text, String cause) throws IOException {
    Path file = edf.signal("A", 2).samples(1, 2).write(folder);
    byte[] bytes = Files.readAllBytes(file);
    System.arraycopy(text.getBytes(StandardCharsets.ISO_8859_1), 0, bytes, at, text.length());
    Files.write(file, bytes);
    assertThatIOException()
        .isThrownBy(() -> Recording.open(file))
        .withMessageContainingAll("test.edf", cause)
        .withMessageNotContaining("Jane");
  }

  @Test
  void damageNeverGivesAnUncheckedException() throws IOException {
    threeRecords("EDF+D", "+3.75");
    Path file = edf.write(folder);
    byte[] intact = Files.readAllBytes(file);
    var random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      byte[] bytes = intact.clone();
      for (int i = 0; i < 8; i++) {
        bytes[random.nextInt(bytes.length)] = (byte) "0199-+.e \0\24\25".charAt(random.nextInt(12));
      }
      Files.write(file, bytes);
      try (var recording = Recording.open(file)) {
        recording.annotations();
        long frames = 0;
        for (int n; (n = next(recording).length) > 0; ) {
          frames += n / recording.signal().channelCount() + recording.skipGap();
        }
        assertThat(frames).isEqualTo(recording.frameCount());
      } catch (IOException e) {
        assertThat(e).hasMessageContaining("test.edf").hasMessageNotContaining("Jane");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 1999);
  }

  @Test
  void saysWhyThereIsNothingToRead() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty"));
    assertThatIOException()
        .isThrownBy(() -> Recording.open(empty))
        .withMessageContaining("is empty");
    assertThatIOException()
        .isThrownBy(() -> Recording.open(folder))
        .withMessageContaining("folder");
    assertThatIOException()
        .isThrownBy(() -> Recording.open(folder.resolve("x.edf")))
        .withMessageContaining("x.edf: no such file");
  }

  @Test
  void readingChecksItsArrayAndAllocatesNothing() throws IOException {
    edf.signal("A", 4).samples(new int[40_000]);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (var recording = open()) {
      float[] samples = new float[3];
      assertThatIllegalArgumentException().isThrownBy(() -> recording.read(samples, 4));
      int frames = recording.read(samples, 3);
      long before = threads.getCurrentThreadAllocatedBytes();
      while (frames < 40_000) {
        frames += recording.read(samples, 3);
      }
      // The smallest object for each of the 10,000 records would come to 160 kB.
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000);
    }
  }

  @Test
  void anAnnotationThatKeepsNoTimeMovesNoOther() throws IOException {
    EdfBytes edf = new EdfBytes().signal("Cz", 1).annotationSignal().samples(1);
    assertThat(new Read(edf.lists("+30|asleep|\0+60|awake|").write(folder)).annotations)
        .containsExactly(Annotation.of(30, 0, "asleep"), Annotation.of(60, 0, "awake"));
  }

  @Test
  void aLopsidedRangeKeepsSmallValuesExact() throws IOException {
    Path file =
        new EdfBytes().signal("Cz", "uV", "-0.01", "1000000", 1).samples(-100).write(folder);
    assertThat(new Read(file).samples[0]).isCloseTo(-0.01f, within(1e-6f));
  }
}
