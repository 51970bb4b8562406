package dev.sharpwave.io;

import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @TempDir Path folder;

  @Test
  void aHugeLabelIsRefused() throws IOException {
    assertRefused(text("# fs = 250\nA," + "B".repeat(1025) + "\n1,2\n3,4"), "label");
  }

  @Test
  void aRecordingOfYearsIsRefused() throws IOException {
    assertRefused(text("# fs = 0.00001\nA,B\n" + "1,2\n".repeat(400)), "a year");
  }

  @Test
  void aDeepDescriptionIsRefused() throws IOException {
    String xml =
        "<info><channel_count>1</channel_count><nominal_srate>1</nominal_srate><channel_format>float32</channel_format><desc>%s</desc></info>"
            .formatted("<a>".repeat(70) + "</a>".repeat(70));
    assertRefused(
        new XdfBytes().header(1, xml).samples(1, 0, 2, i -> i).write(folder, 0), "64 levels");
  }

  @Test
  void aZeroByteHidesNoDtd() throws IOException {
    assertRefused(
        new XdfBytes().header(1, "<!DOC\0TYPE info><info/>").write(folder, 0), "DTD, which");
  }

  private Path text(String content) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), content);
  }

  private static void assertRefused(Path file, String field) {
    assertThatIOException()
        .isThrownBy(() -> new Read(file))
        .withMessageContainingAll(file.toString(), field);
  }
}
