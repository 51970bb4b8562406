package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.file.internal.OutputFile;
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
      description = "With --jmh, run only the benchmarks whose names contain a match.")
  Pattern filter = Pattern.compile(".*");

  @Option(names = "--quick", description = "With --jmh, take about 3 s for each benchmark.")
  boolean quick;

  @Option(names = "--save", paramLabel = "FILE", description = "With --jmh, save the run.")
  @Nullable Path save;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "With --jmh, compare with this saved run, and fail if a benchmark is slower.")
  @Nullable Path baseline;

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "With --jmh, read this saved run instead of making one.")
  @Nullable Path results;

  @Option(
      names = "--tolerance",
      paramLabel = "PERCENT",
      description =
          "With --baseline, how much slower a benchmark may be, beyond the errors of both runs. Default: 10.")
  @Range(min = 0, max = 1000)
  double tolerancePercent = 10;

  int run(Console console, boolean json, boolean force) throws IOException, InterruptedException {
    if (save != null) {
      OutputFile.check(save, force, List.of());
    }
    List<JmhScore> before = baseline == null ? List.of() : JmhScore.read(baseline);
    List<JmhScore> now = results == null ? measure(console) : JmhScore.read(results);
    var comparison = JmhComparison.of(now, before, tolerancePercent / 100);
    if (json) {
      comparison.json().toIndented().lines().forEach(console::result);
    } else {
      comparison.lines().forEach(console::result);
    }
    console.flush();
    if (baseline != null && !comparison.comparedAny()) {
      throw new IOException(baseline + " has none of these benchmarks, so nothing was compared");
    }
    if (comparison.regressions() > 0) {
      console.error(comparison.regressions() + " of " + now.size() + " benchmarks regressed");
      return Subcommand.FAILED;
    }
    return Subcommand.DONE;
  }

  private List<JmhScore> measure(Console console) throws IOException, InterruptedException {
    byte[] run = JmhProcess.run(filter, quick, console);
    if (save != null) {
      OutputFile.write(save, run);
      console.note("Wrote " + save + ".");
    }
    return JmhScore.parse(run, "JMH's output");
  }
}
