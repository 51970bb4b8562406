package dev.sharpwave.cli.internal.recording;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.sharpwave.cli.Run;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.signal.SignalSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which channels are searched, in files shaped like those of hospitals and public data sets. */
class ChannelMeaningTest {
  private static final String TEN_TWENTY =
      "FP1 FP2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T3 T4 T5 T6 FZ CZ PZ";

  @TempDir Path folder;

  private Path record(String pattern, String names) throws IOException {
    List<String> labels =
        Stream.of(names.split(" ")).map(name -> pattern.replace("%", name)).toList();
    double[] peaks = new double[labels.size()];
    Arrays.fill(peaks, 100);
    Path file = folder.resolve("sub-1_eeg.edf");
    try (var edf = EdfWriter.create(file, SignalSpec.of(256, labels), peaks, List.of())) {
      edf.write(new float[256 * labels.size()], 256);
      edf.commit();
    }
    return file;
  }

  private static Run info(Path file, Object... options) throws Exception {
    return Run.start(Stream.concat(Stream.of("info", file, "--json"), Stream.of(options)).toArray())
        .exits(0);
  }

  private static List<String> searched(Run info) throws IOException {
    return ((List<?>) JSON.std.mapFrom(info.out()).get("searched"))
        .stream().map(String::valueOf).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "EEG %-REF, bipolar, ' A1 A2 T1 T2 26 27 28 29 30 31 32 ROC LOC EKG1 SP1 SP2'",
    "EEG %-LE, bipolar, ' 23 24 PG1 PG2'",
    "%-CS2, longitudinal, ''",
    "%-Pz2, bipolar, ''",
    "%, bipolar, ' X1 X2 X3 X4 X5 X6 X7 DC01 DC02 DC03'"
  })
  void scalpSitesPairAsScalpWhateverElseIsThere(String pattern, String montage, String extras)
      throws Exception {
    assertThat(searched(info(record(pattern, TEN_TWENTY + extras), "--montage", montage)))
        .hasSize(18)
        .map(String::toUpperCase)
        .contains("FP1-F7", "F3-C3", "FZ-CZ");
  }

  @Test
  void aHeadWithNoMidlinePairsFromFrontToBack() throws Exception {
    assertThat(searched(info(record("%", "F3 F4 C3 C4 P3 P4 O1 O2"), "--montage", "bipolar")))
        .containsExactlyInAnyOrder("F3-C3", "C3-P3", "P3-O1", "F4-C4", "C4-P4", "P4-O2");
  }

  @Test
  void scalpAndDepthEachPairInTheirOwnWay() throws Exception {
    assertThat(searched(info(record("%", "F3 C3 Fz Cz HL1 HL2 HL3"), "--montage", "bipolar")))
        .containsExactlyInAnyOrder("F3-C3", "Fz-Cz", "HL1-HL2", "HL2-HL3");
  }

  @ParameterizedTest
  @CsvSource({
    "F3-M2 C3-M2 O1-M2, E1-M2 E2-M1 Chin1-Chin2 LAT RAT Snore Airflow Chest ABD SpO2 Pleth",
    "AF3 F7 T7 O1, COUNTER INTERPOLATED RAW_CQ GYROX GYROY CQ_AF3 CQ_F7",
    "Cz Mystery, Status TRIG DC01 Photic AUX1"
  })
  void otherInputsAreKnownByName(String eeg, String others) throws Exception {
    assertThat(searched(info(record("%", others + " " + eeg)))).containsExactly(eeg.split(" "));
  }

  @Test
  void aSidecarGivesTypesAndAnyStatusButGoodIsBad() throws Exception {
    Path file = record("%", "Fp1 Fp2 F3 C3 LAT");
    Files.writeString(
        folder.resolve("sub-1_channels.tsv"),
        "name\ttype\tstatus\nFP1.\tEOG\tgood\nFp2\tEEG\tn/a\nＦ３\tEEG\tGood\nC3\tEEG\tnoisy\nLAT\tSEEG\tgood\nXX\tEEG\tbad\n");
    assertThat(searched(info(file))).containsExactly("Fp2", "F3", "LAT");
    assertThat(Run.start("detect", file).exits(0).err()).contains("'noisy'", "'XX'");
    assertThat(Run.start("info", file).exits(0).out())
        .containsPattern("Fp1 .* eog .*declared type is EOG");
  }

  @Test
  void aGridIsNotPairedAcrossTheEndOfARow() throws Exception {
    Path file =
        record(
            "G%",
            IntStream.rangeClosed(1, 32)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(" ")));
    Run unknown = info(file, "--montage", "bipolar");
    assertThat(unknown.err()).contains("grid");
    assertThat(searched(unknown)).contains("G8-G9");
    assertThat(searched(info(file, "--montage", "bipolar", "--grid", "g=4x8")))
        .hasSize(28)
        .doesNotContain("G8-G9");
    Files.writeString(
        folder.resolve("sub-1_electrodes.tsv"),
        IntStream.range(0, 32)
            .mapToObj(i -> "G%s\t%s\t%s\t0\n".formatted(i + 1, i % 4 * 10, i / 4 * 10))
            .collect(Collectors.joining("", "name\tx\ty\tz\n", "")));
    Run placed = info(file, "--montage", "bipolar");
    assertThat(searched(placed)).hasSize(24).doesNotContain("G4-G5");
    assertThat(placed.err()).doesNotContain("grid");
  }

  @Test
  void aNameThatMatchesNothingIsReported() throws Exception {
    Path file = record("%", "F3 C3");
    assertThat(Run.start("detect", file, "--exclude", "F4").exits(0).err()).contains("F4");
    assertThat(Run.start("detect", file, "--montage", "bipolar", "--grid", "G=8").awaitEnd().err())
        .contains("'G'");
  }

  @Test
  void aRawBoardsTableHasOnlyItsEegSearched() throws Exception {
    var random = new Random(1);
    var table = new StringBuilder();
    for (int row = 0; row < 600; row++) {
      table.append(row % 256);
      random.doubles(21).forEach(value -> table.append('\t').append(value));
      table.append('\t').append(1.7e9 + row / 250.0).append("\t0\n");
    }
    assertThat(searched(info(Files.writeString(folder.resolve("raw.csv"), table), "--rate", 250)))
        .hasSize(8);
  }

  @ParameterizedTest
  @CsvSource({
    "a.fif, '', FIF",
    "a.nwb, '', NWB",
    "a.eeg, EEG-1100A V01.00, Nihon Kohden",
    "a.erd, '', Natus",
    "a.dat, * MICROMED  Brain-Quick, Micromed",
    "a.lay, [FileInfo], Persyst",
    "a.set, MATLAB 7.3 MAT-file, v7.3"
  })
  void otherFormatsAreRefusedByName(String name, String start, String format) throws Exception {
    Path file = Files.writeString(folder.resolve(name), start + "\0".repeat(400));
    assertThat(Run.start("info", file).exits(1).err()).contains(format, "does not read");
  }

  @Test
  void aFolderListsWhatItCannotSearchAndCanNameItsTablesAsDerivatives() throws Exception {
    Run.simulate(folder, "sub-1_eeg", 256, 15);
    Files.createDirectory(folder.resolve("sub-2_ieeg.mefd"));
    assertThat(Run.start("detect", folder, "--desc", "sw", "--format", "szcore").exits(1).err())
        .contains("sub-2_ieeg.mefd", "MEF3");
    assertThat(folder.resolve("derivatives/sharpwave/sub-1_desc-sw_events.json"))
        .content()
        .contains("eventType")
        .doesNotContain("trial_type");
  }
}
