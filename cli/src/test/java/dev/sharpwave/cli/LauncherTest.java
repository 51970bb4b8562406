package dev.sharpwave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a small tree of its own, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path root;

  @BeforeEach
  void layOut() throws IOException {
    root = folder.resolve("a checkout");
    Files.createDirectories(root.resolve("cli/src/main"));
    Files.createDirectories(folder.resolve("bin"));
    Files.createFile(root.resolve("pom.xml"));
    Files.createFile(root.resolve("cli/pom.xml"));
    Files.copy(Path.of("../sharpwave"), root.resolve("sharpwave"));
    Files.createDirectories(root.resolve("core/src/vector"));
    Files.copy(
        Path.of("src/dist/bin/start-java.sh"),
        Files.createDirectories(root.resolve("cli/src/dist/bin")).resolve("start-java.sh"));
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/sharpwave"));
    script("java", "for last; do :; done; echo \"$last\"");
    script(
        "mvn",
        "echo built | tee -a builds; mkdir -p cli/target/lib; touch cli/target/sharpwave-cli.jar");
  }

  private void script(String name, String body) throws IOException {
    Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Process launch(String... words) throws IOException {
    var builder = new ProcessBuilder("sh", "link").directory(folder.toFile());
    builder.command().addAll(List.of(words));
    builder.command().add("two words *");
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  private static void assertRuns(Process process) throws Exception {
    assertThat(process.waitFor()).isZero();
    assertThat(process.getInputStream())
        .asString(StandardCharsets.UTF_8)
        .isEqualTo("two words *\n");
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(root.resolve("builds"));
  }

  @Test
  void buildsOnceForTwoAtOnceAndAgainOnlyAfterAChange() throws Exception {
    Process first = launch();
    assertRuns(launch());
    assertRuns(first);
    assertRuns(launch());
    assertThat(builds()).hasSize(1);

    Path source = Files.createFile(root.resolve("cli/src/main/New.java"));
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    assertRuns(launch());
    assertThat(builds()).hasSize(2);
  }

  @Test
  void buildsTheJmhSuiteOnlyWhenItIsAskedFor() throws Exception {
    assertRuns(launch("bench"));
    script(
        "mvn",
        "echo \"$*\" >>builds; mkdir -p cli/target/lib bench/target; touch bench/target/benchmarks.jar");
    assertRuns(launch("bench", "--jmh"));
    assertRuns(launch("bench", "--jmh"));
    assertThat(builds()).hasSize(2).last().asString().contains("-Pjmh");
  }

  @Test
  void triesOnlyOnceToArchiveTheClasses() throws Exception {
    Path calls = folder.resolve("calls");
    script(
        "java",
        "echo \"$1\" >>'"
            + calls
            + "'; case $1 in -XX:Dump*) exit 1;; esac; for last; do :; done; echo \"$last\"");
    assertRuns(launch());
    assertRuns(launch());
    assertThat(Files.readAllLines(calls))
        .hasSize(3)
        .filteredOn(word -> word.startsWith("-XX:"))
        .singleElement()
        .asString()
        .startsWith("-XX:DumpLoadedClassList");
  }

  @Test
  void clearsTheLockOfABuildThatDied() throws Exception {
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Path builds = Files.createDirectories(root.resolve("target/launcher"));
    Files.writeString(builds.resolve("lock"), dead.pid() + "\n");
    assertRuns(launch());
    assertThat(builds()).hasSize(1);
  }

  @Test
  void aFailedBuildRunsNothingAndReleasesItsLock() throws Exception {
    script("mvn", "echo broken; exit 7");
    Process process = launch();
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(process.getInputStream()).isEmpty();
    assertThat(root.resolve("target/launcher/lock")).doesNotExist();
  }
}
