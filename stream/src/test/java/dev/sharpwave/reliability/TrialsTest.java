package dev.sharpwave.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Short runs of the trials. Their timings are printed by the full ones, and not judged here. */
class TrialsTest {
  @TempDir Path folder;
  private final Findings findings = new Findings();

  @Test
  void eachKindOfFaultLeavesEverySampleAccountedFor() throws Exception {
    Trials.faults(1, 3, 2, folder, findings);
    assertThat(findings.violations()).isEmpty();
    assertThat(findings.figure("gaps")).isGreaterThanOrEqualTo(3);
    assertThat(findings.figure("events journalled")).isPositive();
  }

  @Test
  void anHourNeitherGrowsNorDrifts() throws Exception {
    new Soak(1, findings).run(folder);
    assertThat(findings.violations()).isEmpty();
  }
}
