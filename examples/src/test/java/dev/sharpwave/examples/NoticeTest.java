package dev.sharpwave.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoticeTest {
  @Test
  void everyJarThatShipsHasItsNotice() throws IOException {
    Path lib = Path.of("../cli/target/lib");
    assumeTrue(Files.isDirectory(lib), "the command line is not built; 'mvn verify' builds it");
    List<String> named =
        Files.readAllLines(Path.of("../NOTICE")).stream()
            .map(line -> line.strip().split(" ", -1)[0])
            .toList();

    try (Stream<Path> jars = Files.list(lib)) {
      assertThat(jars.map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", "")))
          .filteredOn(name -> !name.startsWith("sharpwave-"))
          .isNotEmpty()
          .allMatch(name -> named.contains(name) || named.contains(name.replaceFirst("-.*", "-*")));
    }
  }
}
