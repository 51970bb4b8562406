package dev.sharpwave.train.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.io.Mark;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SzCoreTest {
  private static List<Mark> seizures(String spans) {
    return Arrays.stream(spans.split(" ", -1))
        .filter(span -> !span.isEmpty())
        .map(span -> span.split("-", -1))
        .map(
            ends ->
                Mark.of(
                    Double.parseDouble(ends[0]),
                    Double.parseDouble(ends[1]) - Double.parseDouble(ends[0]),
                    "seizure",
                    "",
                    null))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1000-1040, 960-971, 1, 1, 0",
    "1000-1040, 960-970.9, 1, 0, 1",
    "1000-1040, 1099-1110, 1, 1, 0",
    "1000-1040, 1100-1110, 1, 0, 1",
    "1000-1040 1129-1140, '', 1, 0, 0",
    "1000-1040 1130-1140, '', 2, 0, 0",
    "'', 100-110 199-200 290-300, 0, 0, 2",
    "1000-1700, 1000-1010, 3, 1, 0",
    "1000-1040, 300-1040, 1, 1, 2"
  })
  void eventsAreWidenedMergedAndSplitByTheRules(
      String truth, String found, long marked, long hit, long spurious) {
    assertThat(SzCore.byEvent(seizures(truth), seizures(found), 3600))
        .isEqualTo(new SzCore.Counts(marked, hit, spurious, 3600));
  }

  @Test
  void secondsAreTruncatedAndPatientsWithoutAFigureAreIgnored() {
    SzCore.Counts counts = SzCore.bySecond(seizures("10.9-20.9"), seizures("15-26"), 3600);
    assertThat(counts).isEqualTo(new SzCore.Counts(10, 5, 6, 3600));
    assertThat(counts.falsePerDay()).isEqualTo(144);
    assertThat(
            SzCore.overPatients(
                List.of(counts, new SzCore.Counts(0, 0, 3, 60)), SzCore.Counts::sensitivity))
        .isEqualTo(0.5);
  }
}
