package dev.sharpwave.cli.internal.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import dev.sharpwave.io.Annotation;
import dev.sharpwave.io.EdfWriter;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.train.MarkedRecording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Marks in the shapes that hospitals and public data sets write them. */
class MarkShapesTest {
  @TempDir Path folder;
  private Path edf;

  @BeforeEach
  void record() throws IOException {
    edf = folder.resolve("chb01_03.edf");
    var notes = List.of(Annotation.of(3, 0, "Seizure onset"), Annotation.of(9, 0, "Seizure end"));
    try (var writer =
        EdfWriter.create(
            edf, SignalSpec.of(250, List.of("HL1-HL2", "HL2-HL3")), new double[] {9, 9}, notes)) {
      writer.write(new float[2 * 3000], 3000);
      writer.commit();
    }
  }

  private Path table(String text) throws IOException {
    return Files.writeString(
        folder.resolve("marks.txt"), text.replace('/', '\n').replace('>', '\t') + "\n");
  }

  private static List<String> described(MarkedRecording recording) {
    return recording.marks().stream()
        .filter(mark -> mark.trialType().matches("seizure|spike|hfo"))
        .map(
            mark ->
                (mark.trialType()
                        + " "
                        + mark.onsetSeconds()
                        + "+"
                        + mark.durationSeconds()
                        + (mark.trialType().equals("seizure")
                            ? ""
                            : " " + mark.channel() + " " + mark.subtype().orElse("")))
                    .strip())
        .toList();
  }

  private List<String> read(String text) throws IOException {
    return described(MarkedRecording.of(edf, table(text), Montage.AS_RECORDED));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset>duration>trial_type/3>0>sz onset/9>0>sz offset",
        "onset>duration>event_type/3>6>Seizure/1>1>eyes closed",
        "Start;End;Label/3,0;9,0;SZ",
        "# version = csv_v1.0.0/#/channel,start_time,stop_time,label,confidence/TERM,3.0000,9.0000,seiz,1.0000",
        "channel,start_time,stop_time,label,confidence/HL1-HL2,0,3,bckg,1/HL1-HL2,3,9,fnsz,1/HL2-HL3,4,8,fnsz,1",
        "# MNE-Annotations/# onset, duration, description/3.0,6.0,seizure",
        "onset>duration>trial_type>channel/3>6>seizure>HL1-HL2/3.5>5>seizure>HL2-HL3",
        "onset>duration>eventType/3>6>sz_foc_ia",
        "File Name: chb01_02.edf/Seizure Start Time: 1 seconds/Seizure End Time: 2 seconds//File Name: chb01_03.edf/Seizure 1 Start Time: 3 seconds/Seizure 1 End Time: 9 seconds"
      })
  void oneSeizureInManyShapes(String text) throws IOException {
    assertThat(read(text)).containsExactly("seizure 3.0+6.0");
  }

  @Test
  void aRecordingsOwnAnnotationsServeWhereThereIsNoTable() throws IOException {
    assertThat(described(MarkedRecording.of(edf))).containsExactly("seizure 3.0+6.0");
  }

  @Test
  void channelsComeFromTheTypeOrFromAListInACell() throws IOException {
    assertThat(read("onset>duration>trial_type/4>0.05>ripple_HL1-2/7>0.05>fr_HL2-3"))
        .containsExactly("hfo 4.0+0.05 HL1-HL2 ripple", "hfo 7.0+0.05 HL2-HL3 fast_ripple");
    assertThat(read("onset>duration>trial_type>channel/4>0.05>hfo>HL1-HL2|hl2"))
        .containsExactly("hfo 4.0+0.05 HL1-HL2", "hfo 4.0+0.05 HL2-HL3");
  }

  @Test
  void aTableOfWhichNothingIsUsedIsWarnedOfUntilItsTypeIsGivenAMeaning() throws Exception {
    Path marks = table("onset>duration>trial_type/3>6>Anfall");
    assertThat(Run.start("evaluate", edf, "--labels", marks).awaitEnd().err())
        .contains("NONE", "ignored 1 'Anfall'");
    assertThat(
            Run.start("evaluate", edf, "--labels", marks, "--label", "anfall=seizure")
                .exits(0)
                .err())
        .contains("used 1 'Anfall' as seizure")
        .doesNotContain("NONE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tsv", "jsonl", "mne", "edf"})
  void whatDetectWritesReadsBack(String format) throws Exception {
    Path recording = Run.simulate(folder, "sim", 1000, 20);
    Path found = folder.resolve("found." + format.replace("mne", "txt"));
    Run.start("detect", recording, "--format", format, "--out", found).exits(0);
    Run scores =
        Run.start("evaluate", recording, "--labels", found, "--events", "spike,hfo").exits(0);
    assertThat(scores.rows())
        .hasSize(2)
        .allMatch(row -> row.contains("\t1.0000\t1.0000\t1.0000\t"));
  }
}
