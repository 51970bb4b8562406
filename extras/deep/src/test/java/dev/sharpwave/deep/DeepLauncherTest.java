package dev.sharpwave.deep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The two launchers in a small tree of their own, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class DeepLauncherTest {
  @TempDir Path root;

  private void script(String name, String body) throws IOException {
    Path file = Files.writeString(root.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private String launch(String launcher) throws Exception {
    var builder = new ProcessBuilder("sh", launcher, "two words").directory(root.toFile());
    builder.environment().put("JAVA_HOME", root.toString());
    builder.environment().put("PATH", root.resolve("bin") + ":" + System.getenv("PATH"));
    Process process = builder.redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }

  @Test
  void eachBuildsAndRunsItsOwnJar() throws Exception {
    Files.createDirectories(root.resolve("bin"));
    Files.createFile(root.resolve("pom.xml"));
    for (String module : List.of("cli", "extras/deep")) {
      Files.createDirectories(root.resolve(module + "/src/main"));
      Files.createFile(root.resolve(module + "/pom.xml"));
    }
    Files.copy(Path.of("../../sharpwave"), root.resolve("sharpwave"));
    Files.copy(Path.of("sharpwave"), root.resolve("extras/deep/sharpwave"));
    Files.createDirectories(root.resolve("core/src/vector"));
    Files.copy(
        Path.of("../../cli/src/dist/bin/start-java.sh"),
        Files.createDirectories(root.resolve("cli/src/dist/bin")).resolve("start-java.sh"));
    Files.createSymbolicLink(root.resolve("link"), Path.of("extras/deep/sharpwave"));
    script("java", "printf '[%s]' \"$@\"");
    script(
        "mvn",
        "echo \"$*\"; mkdir -p cli/target/lib extras/deep/target/lib;"
            + " touch cli/target/sharpwave-cli.jar extras/deep/target/sharpwave-deep.jar");

    assertThat(launch("link"))
        .contains("-Pdeep -pl extras/deep")
        .endsWith("/sharpwave-deep.jar][two words]");
    assertThat(launch("sharpwave"))
        .contains("Building", "sharpwave-cli.jar")
        .doesNotContain("-Pdeep");
    assertThat(launch("link")).doesNotContain("Building");

    Path source = Files.createFile(root.resolve("extras/deep/src/main/New.java"));
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    assertThat(launch("link")).contains("Building");
    assertThat(launch("sharpwave")).doesNotContain("Building");
  }
}
