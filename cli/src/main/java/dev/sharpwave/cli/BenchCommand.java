package dev.sharpwave.cli;

import dev.sharpwave.bench.internal.Capacity;
import dev.sharpwave.bench.internal.Floor;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.stream.WaitMode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = {
      "Measure what this machine can search live.",
      "Feeds the real pipeline in real time and says, within a minute, whether it keeps up, with"
          + " what headroom and latency, and how many channels meet a latency budget."
    },
    footer = {"", "Example: sharpwave bench --channels 128 --rate 2000 --plot latency.png"})
final class BenchCommand implements Callable<Integer> {
  // Leaves the rest of the minute for starting Java and drawing.
  private static final Duration ALLOWANCE = Duration.ofSeconds(55);
  private static final Duration CAPACITY_LENGTH = Duration.ofSeconds(10);
  private static final Duration FLOOR_LENGTH = Duration.ofSeconds(14);
  private static final List<String> JMH_ONLY =
      List.of("--filter", "--quick", "--save", "--baseline", "--results", "--tolerance");
  private static final List<String> CAPACITY_ONLY = List.of("--budget", "--no-limit");
  private static final List<String> PACED_ONLY =
      List.of(
          "--channels",
          "--rate",
          "--chunk",
          "--threads",
          "--wait",
          "--recording",
          "--storm",
          "--seconds",
          "--plot",
          "--floor");

  // Held, since a logger that is collected forgets its level.
  private static final Logger PIPELINE_LOG = Logger.getLogger(Pipeline.class.getName());

  private final Console console;

  @Spec @Nullable CommandSpec spec;

  @Mixin WorkloadOptions workload = new WorkloadOptions();

  @Option(
      names = "--budget",
      paramLabel = "MS",
      converter = BudgetMillis.class,
      description = "The p99 latency to stay within. Default: 10.")
  double budgetMillis = 10;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      converter = LengthSeconds.class,
      description = "How long to measure. Default: 10, or 14 for each side of --floor.")
  @Nullable Double seconds;

  @Option(names = "--no-limit", description = "Run this width only, and look for no limit.")
  boolean noLimit;

  @Option(names = "--json", description = "Print one JSON object instead of words.")
  boolean json;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      converter = Values.PngFile.class,
      description = "Draw latency against percentile.")
  @Nullable Path plot;

  @Option(names = "--force", description = "Replace the plot or the saved run if it exists.")
  boolean force;

  @Option(names = "--floor", description = "Compare the latency with an empty Disruptor's instead.")
  boolean floor;

  @Option(names = "--jmh", description = "Run the JMH benchmarks instead.")
  boolean jmh;

  @Mixin JmhOptions jmhOptions = new JmhOptions();

  BenchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    refuseIf(!jmh, JMH_ONLY, "needs --jmh");
    refuseIf(jmh, PACED_ONLY, "does not go with --jmh");
    refuseIf(jmh || floor, CAPACITY_ONLY, "does not go with " + (jmh ? "--jmh" : "--floor"));

    refuseIf(
        jmhOptions.results != null,
        List.of("--filter", "--quick", "--save"),
        "does not go with --results, which runs nothing");
    if (jmh) {
      return jmhOptions.run(console, json, force);
    }
    if (plot != null) {
      OutputFile.check(plot, force, Stream.ofNullable(workload.recording).toList());
    }
    Level level = PIPELINE_LOG.getLevel();
    // Overload is what the bench looks for, and its report says so in better words.
    PIPELINE_LOG.setLevel(Level.OFF);
    try {
      if (floor) {
        measureFloor();
      } else {
        measureCapacity();
      }
    } finally {
      PIPELINE_LOG.setLevel(level);
    }
    return Sharpwave.DONE;
  }

  private void refuseIf(boolean condition, List<String> options, String why) {
    var parser = Objects.requireNonNull(spec).commandLine();
    for (String option : options) {
      if (condition && parser.getParseResult().hasMatchedOption(option)) {
        throw new ParameterException(parser, option + " " + why);
      }
    }
  }

  private void measureCapacity() throws IOException, InterruptedException {
    long startNanos = System.nanoTime();
    BenchSetting setting = load(128, 5, CAPACITY_LENGTH);
    Duration extra = setting.length().minus(CAPACITY_LENGTH);
    Duration allowance =
        ALLOWANCE
            .plus(extra.isNegative() ? Duration.ZERO : extra)
            .minusNanos(System.nanoTime() - startNanos);
    Duration budget = Duration.ofNanos(Math.round(budgetMillis * 1e6));
    var capacity =
        Capacity.measure(
            setting.work(), setting.length(), budget, noLimit ? null : allowance, console::note);
    show(new CapacityReport(setting, capacity), setting, budget);
  }

  private void measureFloor() throws IOException, InterruptedException {
    BenchSetting setting = load(64, 1, FLOOR_LENGTH);
    show(
        new FloorReport(setting, Floor.measure(setting.work(), setting.length(), console::note)),
        setting,
        null);
  }

  private BenchSetting load(int channels, double chunkMillis, Duration length) throws IOException {
    // The feeder and the subscriber, besides the detection threads.
    int threads = workload.threads + 2;
    int cores = Runtime.getRuntime().availableProcessors();
    if (workload.waitMode != WaitMode.IDLE && threads > cores) {
      console.warn(
          "polling wants a core for each of " + threads + " threads, and there are " + cores);
    }
    return workload.load(
        channels,
        chunkMillis,
        seconds == null ? length : Duration.ofNanos(Math.round(seconds * 1e9)));
  }

  private void show(BenchReport report, BenchSetting setting, @Nullable Duration budget)
      throws IOException {
    if (json) {
      report.json().print(console);
    } else {
      report.lines().forEach(console::result);
    }
    console.flush();
    if (plot == null) {
      return;
    }
    if (report.rows().stream().allMatch(row -> row.delays().count() == 0)) {
      console.warn(plot + " was not drawn: there are no latencies to draw");
    } else {
      LatencyPlot.write(setting.title(), report.rows(), budget, plot);
      console.note("Wrote " + plot + ".");
    }
  }

  static final class BudgetMillis extends Values.Range {
    BudgetMillis() {
      super(0.001, 1000);
    }
  }

  static final class LengthSeconds extends Values.Range {
    LengthSeconds() {
      super(0.1, 86_400);
    }
  }
}
