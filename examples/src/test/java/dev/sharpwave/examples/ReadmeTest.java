package dev.sharpwave.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The README's program, on the jars that it tells a new user to copy. */
class ReadmeTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath();
  private static final Path LIB = ROOT.resolve("stream/target/lib");

  @TempDir Path folder;

  @BeforeEach
  void needsThePackages() {
    assumeTrue(Files.isDirectory(LIB), "the jars are not built; 'mvn verify' builds them");
  }

  private static List<Path> jars() throws IOException {
    try (Stream<Path> files = Files.list(LIB)) {
      return files.toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-cp lib/*", "--module-path lib --add-modules ALL-MODULE-PATH"})
  void itsFirstJavaBlockPrintsDetectionsAndEnds(String options) throws Exception {
    String program =
        Files.readString(ROOT.resolve("README.md")).split("```java\n", -1)[1].split("```", -1)[0];
    Files.writeString(folder.resolve("Main.java"), program);
    Path lib = Files.createDirectory(folder.resolve("lib"));
    for (Path jar : jars()) {
      Files.copy(jar, lib.resolve(jar.getFileName()));
    }
    List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(List.of(options.split(" ", -1)));
    command.add("Main.java");
    Path out = folder.resolve("out.txt");
    Process java =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    try {
      assertThat(java.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      java.destroyForcibly();
    }

    assertThat(program.lines()).hasSizeLessThan(30);
    assertThat(Files.readAllLines(out))
        .hasSizeGreaterThan(10)
        .allMatch(line -> line.startsWith("confirmed "));
    assertThat(java.exitValue()).isZero();
  }

  @Test
  void theJarsAreSmallAndPureJava() throws IOException {
    long bytes = 0;
    for (Path jar : jars()) {
      bytes += Files.size(jar);
      try (var zip = new ZipFile(jar.toFile())) {
        assertThat(zip.stream().map(ZipEntry::getName))
            .as(jar.toString())
            .noneMatch(
                name -> name.matches("(org/tribuo|org/junit|junit)/.*|.*\\.(so|dll|dylib|jnilib)"));
      }
    }

    assertThat(bytes).isLessThan(8_000_000);
    assertThat(ModuleFinder.of(LIB).findAll())
        .map(module -> module.descriptor().name())
        .contains("dev.sharpwave.core", "dev.sharpwave.stream");
  }
}
