package dev.sharpwave.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EditedEventsTest {
  @TempDir Path folder;

  private List<Mark> read(String onsets) throws IOException {
    return EventsTable.read(
        Files.writeString(
            folder.resolve("a.csv"), "onset;duration\n" + onsets.replace(" ", ";0\n") + ";0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2,000 1,234.5", "2.000 1.234,5", "2000,000 1234.5"})
  void theOtherRowsShowWhatIsAThousand(String onsets) throws IOException {
    assertThat(read(onsets)).extracting(Mark::onsetSeconds).containsExactly(2000.0, 1234.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2,000 12.5", "2.000 12,5", "#VALUE! 12.5", "#N/A 12.5"})
  void anOnsetInDoubtIsNeitherGuessedNorDropped(String onsets) {
    assertThatIOException()
        .isThrownBy(() -> read(onsets))
        .withMessageContainingAll("a.csv", "row 2", onsets.substring(0, 4));
  }
}
