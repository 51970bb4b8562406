package dev.sharpwave.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTableTest {
  @TempDir Path folder;

  @Test
  void writesTheSameInAnyLocaleAndKeepsFormulasAsText() throws IOException {
    Path file = folder.resolve("a.tsv");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      EventsTable.write(
          file,
          List.of(
              Mark.of(-0.5, 1.9999996, "hfo", "=1+1", "spike+ripple"),
              Mark.of(86_400.0005, 0, "seizure", "", null)));
    } finally {
      Locale.setDefault(before);
    }
    assertThat(Files.readString(file))
        .isEqualTo(
            """
            onset\tduration\ttrial_type\tchannel\tsubtype
            -0.500000\t2.000000\thfo\t'=1+1\tspike+ripple
            86400.000500\t0.000000\tseizure\tn/a\tn/a
            """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A'1", "a\tb", "a\r\nb", "\"", "\"a\"", "=A1", "'=A1", "'a", " @a", "-", "\t", "n/a", "",
        "µ脳"
      })
  void anyTextComesBack(String text) throws IOException {
    Path file = folder.resolve("a.tsv");
    var marks = List.of(Mark.of(1.25, 0.5, text, text, text), Mark.of(2, 0, "spike", "B", null));
    EventsTable.write(file, marks);
    assertThat(EventsTable.read(file)).isEqualTo(marks);
  }

  @Test
  void readsATableSavedByASpreadsheet() throws IOException {
    String text =
        (char) 0xFEFF + "Onset\tnote\tduration\ttrial_type\r\n1,5\tx\tn/a\thfo\r\n\t\r\n2\t\t3";
    assertThat(EventsTable.read(Files.writeString(folder.resolve("a.tsv"), text)))
        .containsExactly(Mark.of(1.5, 0, "hfo", "", null), Mark.of(2, 3, "", "", null));
  }

  @Test
  void readsSemicolonsInUtf16UnderATitle() throws IOException {
    String text =
        "Ward 3\r\n\r\nOnset (s);Duration (s);Trial Type;Channel\r\n1.234,5;0,25;spike; T3 \r\n;;;";
    assertThat(
            EventsTable.read(
                Files.writeString(folder.resolve("a.csv"), text, StandardCharsets.UTF_16)))
        .containsExactly(Mark.of(1234.5, 0.25, "spike", "T3", null));
  }

  @ParameterizedTest
  @CsvSource({
    "'',columns onset and duration",
    "onset>duration;1>1;NaN>1,'row 3, the onset is ''NaN'''",
    "onset>duration;1>-1,'row 2, the duration is -1'",
    "onset>duration;1>\"1,never closed"
  })
  void aBadTableNamesTheFileAndTheRow(String text, String cause) throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.tsv"), text.replace('>', '\t').replace(';', '\n'));
    assertThatIOException()
        .isThrownBy(() -> EventsTable.read(file))
        .withMessageContainingAll("a.tsv", cause);
  }
}
