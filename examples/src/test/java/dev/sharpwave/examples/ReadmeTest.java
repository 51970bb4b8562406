package dev.sharpwave.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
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
  @ValueSource(booleans = {false, true})
  void itsFirstJavaBlockPrintsDetectionsAndEnds(boolean asModule) throws Exception {
    String program =
        Files.readString(ROOT.resolve("README.md")).split("```java\n", -1)[1].split("```", -1)[0];
    String java = System.getProperty("java.home") + "/bin/java";
    List<String> command;
    if (asModule) {
      assertThat(compileAsModule(program)).isEmpty();
      command = List.of(java, "-p", LIB + File.pathSeparator + "host", "-m", "host/host.Main");
    } else {
      Files.writeString(folder.resolve("Main.java"), program);
      command = List.of(java, "-cp", LIB + File.separator + "*", "Main.java");
    }
    Path out = folder.resolve("out.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }

    assertThat(program.lines()).hasSizeLessThan(30);
    assertThat(Files.readAllLines(out))
        .hasSizeGreaterThan(10)
        .allMatch(line -> line.startsWith("confirmed "));
    assertThat(process.exitValue()).isZero();
  }

  @Test
  void aHostsModuleCannotReachTheInternals() throws IOException {
    assertThat(
            compileAsModule("class Main { dev.sharpwave.detect.internal.engine.Engine engine; }"))
        .contains("dev.sharpwave.detect.internal.engine");
  }

  /** Compiles a class in a module that requires only Sharpwave's stream, and returns the errors. */
  private String compileAsModule(String program) throws IOException {
    Path main = Files.writeString(folder.resolve("Main.java"), "package host;\n" + program);
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"), "module host { requires dev.sharpwave.stream; }");
    var errors = new StringWriter();
    var out = new PrintWriter(errors);
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(
            out,
            out,
            "-p",
            LIB.toString(),
            "-d",
            folder.resolve("host").toString(),
            descriptor.toString(),
            main.toString());
    return errors.toString();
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
