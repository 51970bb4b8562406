package dev.sharpwave.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The bench's {@code --jmh} mode: runs the suite, or reads a run, and compares it with another. */
final class JmhOptions {
  @Option(
      names = "--filter",
      paramLabel = "REGEX",
      description = "With --jmh: only the benchmarks whose names contain a match.")
  Pattern filter = Pattern.compile(".*");

  @Option(
      names = "--quick",
      description = "With --jmh: about 3 s for each benchmark, and wider errors.")
  boolean quick;

  @Option(names = "--save", paramLabel = "FILE", description = "With --jmh: keep JMH's JSON.")
  @Nullable Path save;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "With --jmh: compare with this saved run, and exit with 1 on a regression.")
  @Nullable Path baseline;

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "With --jmh: read this saved run instead of making one.")
  @Nullable Path results;

  @Option(
      names = "--tolerance",
      paramLabel = "PERCENT",
      converter = Percent.class,
      description = "With --jmh: the slowing allowed beyond both runs' errors. Default: 10.")
  double tolerancePercent = 10;

  int run(Console console, boolean json, boolean force) throws IOException, InterruptedException {
    if (save != null) {
      OutputFile.check(save, force, List.of());
    }
    List<JmhScore> before = baseline == null ? List.of() : JmhScore.read(baseline);
    List<JmhScore> now = results == null ? measure(console) : JmhScore.read(results);
    var comparison = JmhComparison.of(now, before, tolerancePercent / 100);
    if (json) {
      comparison.json().print(console);
    } else {
      comparison.lines().forEach(console::result);
    }
    console.flush();
    if (baseline != null && !comparison.comparedAny()) {
      throw new IOException(baseline + " has none of these benchmarks, so nothing was compared");
    }
    if (comparison.regressions() > 0) {
      console.error(comparison.regressions() + " of " + now.size() + " benchmarks regressed");
      return Sharpwave.FAILED;
    }
    return Sharpwave.DONE;
  }

  private List<JmhScore> measure(Console console) throws IOException, InterruptedException {
    byte[] run = JmhProcess.run(filter, quick, console);
    if (save != null) {
      OutputFile.write(save, run);
      console.note("Wrote " + save + ".");
    }
    return JmhScore.parse(run, "JMH's output");
  }

  static final class Percent extends Values.Range {
    Percent() {
      super(0, 1000);
    }
  }
}
