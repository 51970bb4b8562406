package dev.sharpwave.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The exit status of a command that has ended, and what it said. */
record Ran(int status, String said) {
  /** The job, on a mini-cluster with two slots. */
  static Ran job(Object... args) {
    var bytes = new ByteArrayOutputStream();
    var stream = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    String[] words =
        Stream.concat(Stream.of("--parallelism=2"), Arrays.stream(args).map(String::valueOf))
            .toArray(String[]::new);
    return new Ran(DetectJob.run(stream, stream, words), bytes.toString(StandardCharsets.UTF_8));
  }

  /** The real command, which exits, and so needs a process of its own. */
  static Ran detect(Object... args) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.sharpwave.cli.Main",
                "detect"));
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Ran(process.waitFor(), said);
    } finally {
      process.destroyForcibly();
    }
  }

  String exits(int expected) {
    assertThat(status).as(said).isEqualTo(expected);
    return said;
  }
}
