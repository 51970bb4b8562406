package dev.sharpwave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.io.TempDir;

/** Each run is a process of its own, since a process chooses its kernels once. */
class KernelChoiceTest {
  @TempDir Path folder;

  private String run(String kernels, String... words) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-Dsharpwave.kernels=" + kernels,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(words));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }

  @Test
  void bothKindsFindTheSameEventsAndNeitherWarns() throws Exception {
    run("plain", "simulate", "a", "--channels=21", "--seconds=30", "--seizure=16,12");
    assertThat(run("vector", "detect", "a.edf"))
        .contains("\tspike\t", "\thfo\t")
        .doesNotContain("incubator")
        .isEqualTo(run("plain", "detect", "a.edf"));
  }

  @Test
  @EnabledOnOs(architectures = "amd64")
  void benchSaysWhichRan() throws Exception {
    assertThat(run("vector", "bench", "--channels=1", "--seconds=0.1", "--no-limit"))
        .contains("kernels: vector");
  }
}
