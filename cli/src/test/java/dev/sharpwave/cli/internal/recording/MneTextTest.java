package dev.sharpwave.cli.internal.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MneTextTest {
  @TempDir Path folder;

  @Test
  void aLabelIsWrittenInAsciiWhichIsAllThatMneReads() throws Exception {
    Path edf = Run.simulate(folder, "a", 250, 40);
    byte[] bytes = Files.readAllBytes(edf);
    System.arraycopy("Ä,1             ".getBytes(ISO_8859_1), 0, bytes, 256, 16);
    assertThat(Run.start("detect", Files.write(edf, bytes), "--format=mne").exits(0).out())
        .contains(",{U+00C4}{COMMA}1\n");
  }
}
