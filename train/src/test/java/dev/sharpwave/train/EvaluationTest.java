package dev.sharpwave.train;

import static dev.sharpwave.detect.EventKind.HFO;
import static dev.sharpwave.detect.EventKind.SPIKE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.signal.Montage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluationTest {
  @TempDir static Path folder;
  static Path recording;

  @BeforeAll
  static void simulate() throws IOException {
    recording = Patients.write(folder, 1, 30, marks -> List.of());
  }

  @Test
  void countsAgreeWithACaseWorkedOutOnPaper() throws IOException {
    MarkedRecording marked =
        marked("3.06 0.02 spike SA1-SA2", "6.06 0.02 spike SA1-SA2", "9.06 0.02 Spike SA2-SA3");
    Path found =
        Patients.table(
            folder.resolve("found.tsv"),
            "3.12 0.02 spike SA1-SA2", // Within the slack.
            "3.04 0.02 spike SA1-SA2", // A second hit is neither true nor false.
            "6.06 0.02 spike SA2-SA3", // The wrong channel.
            "8.86 0.7 spike SA2-SA3", // Too long; it spoils four windows besides the marked one.
            "6.06 0.02 hfo SA1-SA2");
    var scores = Evaluation.ofTable(marked, found);
    Score score = scores.get(SPIKE);

    assertThat(List.of(score.truePositives(), score.falseNegatives(), score.falsePositives()))
        .containsExactly(1L, 2L, 2L);
    assertThat(score.trueNegatives()).isEqualTo(8 * 200 - 3 - 5);
    assertThat(score.f1()).isCloseTo(1 / 3.0, within(1e-12));
    assertThat(score.bcr()).isCloseTo((1 / 3.0 + 1592 / 1597.0) / 2, within(1e-12));
    assertThat(score.falsePerMinute()).isEqualTo(4);
    assertThat(score.falsePerChannelMinute()).isEqualTo(0.5);
    assertThat(scores.get(HFO).sensitivity()).isNaN();
  }

  @Test
  void badSpansAreLeftOutWithTheirMarksAndDetections() throws IOException {
    MarkedRecording marked =
        marked(
            "0 15 BAD_movement n/a",
            "15 15 BAD_pop SA2",
            "3 0.02 spike SA1-SA2",
            "21 0.02 spike SA4-SA5");
    Score score =
        Evaluation.ofTable(
                marked,
                Patients.table(
                    folder.resolve("found.tsv"),
                    "5 0.02 spike SA4-SA5",
                    "20 0.02 spike SA2-SA3",
                    "21 0.02 spike SA4-SA5",
                    "25 0.02 spike SA4-SA5"))
            .get(SPIKE);
    assertThat(List.of(score.truePositives(), score.falseNegatives(), score.falsePositives()))
        .containsExactly(1L, 0L, 1L);
    assertThat(score.falsePerChannelMinute()).isCloseTo(1 / (6 * 0.25), within(1e-9));
    assertThat(marked.warnings()).anyMatch(warning -> warning.contains("30 s are marked as bad"));
  }

  @Test
  void timeThatWasNotSearchedIsNoBackground() throws IOException {
    var scores =
        Evaluation.ofDetector(
            MarkedRecording.of(Patients.write(folder, 2, 5, marks -> List.of())),
            builder -> {},
            status -> {});
    assertThat(scores.get(EventKind.SEIZURE).specificity()).isNaN();
    assertThat(scores.get(SPIKE).trueNegatives()).isBetween(8 * 15L, 8 * 21L);
  }

  @Test
  void aSpikeWithoutAChannelIsFoundOnAnyAndADischargeCountsOnce() throws IOException {
    Score score =
        Evaluation.ofTable(
                marked("3 0 spike n/a"),
                Patients.table(
                    folder.resolve("found.tsv"),
                    "2.98 0.05 spike SA4-SA5",
                    "9 0.05 spike SA2-SA3",
                    "9.01 0.05 spike SA4-SA5"))
            .get(SPIKE);
    assertThat(List.of(score.truePositives(), score.falseNegatives(), score.falsePositives()))
        .containsExactly(1L, 0L, 1L);
  }

  @ParameterizedTest
  @CsvSource({
    "5 0.1 spike HL9, 'HL9'' is unknown'",
    "5 0.1 ripple n/a, has no channel",
    "31 0.1 spike SA1-SA2, outside the recording",
    "-2 0.1 hfo SA1-SA2, outside the recording",
    "29 5 hfo SA1-SA2, outside the recording"
  })
  void aBadMarkIsRefusedWithItsRowAndTheReason(String row, String reason) {
    assertThatIOException()
        .isThrownBy(() -> marked("1 0.1 spike SA1-SA2", row))
        .withMessageContainingAll("marks.tsv", " 3", reason);
  }

  private static MarkedRecording marked(String... rows) throws IOException {
    return MarkedRecording.of(
        recording, Patients.table(folder.resolve("marks.tsv"), rows), Montage.AS_RECORDED);
  }
}
