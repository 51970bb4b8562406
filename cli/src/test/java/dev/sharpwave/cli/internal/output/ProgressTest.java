package dev.sharpwave.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpwave.cli.Run;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void showsOnATerminalOnlyAndIsErased() throws Exception {
    var out = new Run.Capture();
    var err = new Run.Capture();
    try (var progress = new Progress(new Console(out, err, false), "Job", Duration.ZERO)) {
      progress.accept(0.5);
    }
    assertThat(err.size()).isZero();
    try (var progress = new Progress(new Console(out, err, true), "Job", Duration.ZERO)) {
      progress.accept(0.5);
      err.await(text -> text.contains("50%"));
    }
    assertThat(err.toString(StandardCharsets.UTF_8)).endsWith("   \r").doesNotContain("\n");
    assertThat(out.size()).isZero();
  }
}
