package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.cli.internal.output.Console;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Runs JMH as a child process: it is under the GPL, and so is not among this command's jars.
 *
 * <p>The launcher builds JMH's jar when it sees --jmh. Without the launcher, build the module bench
 * with -Pjmh, and name its benchmarks.jar with -Dsharpwave.benchmarks.
 */
final class JmhProcess {
  private static final String JAR_PROPERTY = "sharpwave.benchmarks";
  private static final List<String> QUICK =
      List.of("-wi", "3", "-w", "500ms", "-i", "5", "-r", "300ms");

  private JmhProcess() {}

  /** Returns JMH's JSON. What JMH prints goes to standard error. */
  static byte[] run(Pattern filter, boolean quick, Console console)
      throws IOException, InterruptedException {
    String jar = System.getProperty(JAR_PROPERTY, "bench/target/benchmarks.jar");
    if (!Files.isRegularFile(Path.of(jar))) {
      throw new IOException(
          "%s is missing; use ./sharpwave, which builds it, or name it with -D%s"
              .formatted(jar, JAR_PROPERTY));
    }
    Path results = Files.createTempFile("sharpwave-jmh", ".json");
    try {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      List<String> command = new ArrayList<>(List.of(java, "-jar", jar, "-foe", "true"));
      command.addAll(List.of("-rf", "json", "-rff", results.toString()));
      command.addAll(quick ? QUICK : List.of());
      command.addAll(List.of("--", filter.pattern()));
      int status = await(new ProcessBuilder(command).redirectErrorStream(true).start(), console);
      if (status != 0) {
        throw new IOException("JMH ended with status " + status + "; its reason is above");
      }
      return Files.readAllBytes(results);
    } finally {
      Files.deleteIfExists(results);
    }
  }

  private static int await(Process child, Console console) throws InterruptedException {
    // On a thread of its own, because Ctrl-C cannot break off a read.
    var copier = new Thread(() -> copyOutput(child, console), "sharpwave-jmh");
    copier.setDaemon(true);
    copier.start();
    try {
      int status = child.waitFor();
      copier.join();
      return status;
    } finally {
      child.descendants().forEach(ProcessHandle::destroy);
      child.destroy();
    }
  }

  private static void copyOutput(Process child, Console console) {
    try (BufferedReader lines = child.inputReader()) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!line.startsWith("\tat ")) {
          console.note(line.replace('\t', ' '));
        }
      }
    } catch (IOException e) {
      console.warn("the rest of JMH's output was lost: " + e.getMessage());
    }
  }
}
