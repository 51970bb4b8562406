package dev.sharpwave.cli.internal.bench;

import dev.sharpwave.bench.internal.Capacity;
import dev.sharpwave.bench.internal.Floor;
import dev.sharpwave.cli.internal.command.Converters;
import dev.sharpwave.cli.internal.command.Range;
import dev.sharpwave.cli.internal.command.Subcommand;
import dev.sharpwave.cli.internal.output.Png;
import dev.sharpwave.file.internal.OutputFile;
import dev.sharpwave.stream.Pipeline;
import dev.sharpwave.stream.WaitMode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures what this machine can search live. */
@Command(
    name = "bench",
    description = {
      "Measure what this machine can search live.",
      "It runs the pipeline in real time for under a minute. Then it says whether the machine keeps up, with what latency, and how many channels stay within a latency budget."
    },
    footer = "%nExample: sharpwave bench --channels 128 --rate 2000 --plot latency.png")
public final class BenchCommand extends Subcommand {
  // Leaves the rest of the minute for starting Java and drawing.
  private static final Duration ALLOWANCE = Duration.ofSeconds(55);
  private static final Duration CAPACITY_LENGTH = Duration.ofSeconds(10);
  private static final Duration FLOOR_LENGTH = Duration.ofSeconds(14);
  private static final String PACED_ONLY =
      "--channels --rate --chunk --threads --wait --recording --storm --seconds --plot --floor";

  // Held, since a logger that is collected forgets its level.
  private static final Logger PIPELINE_LOG = Logger.getLogger(Pipeline.class.getName());

  @Mixin WorkloadOptions workload = new WorkloadOptions();

  @Option(
      names = "--budget",
      paramLabel = "MS",
      description = "The latency that 99%% of chunks must stay within. Default: 10.")
  @Range(min = 0.001, max = 1000)
  double budgetMillis = 10;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to measure. Default: 10, or 14 for each part of --floor.")
  @Range(min = 0.1, max = 86_400)
  @Nullable Double seconds;

  @Option(names = "--no-limit", description = "Test only --channels, and do not seek the limit.")
  boolean noLimit;

  @Option(names = "--json", description = "Print one JSON object instead of text.")
  boolean json;

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      converter = Converters.PngFile.class,
      description = "Draw the latency at each percentile.")
  @Nullable Path plot;

  @Option(names = "--force", description = "Replace the plot or the saved run if it exists.")
  boolean force;

  @Option(
      names = "--floor",
      description = "Instead, compare the latency with that of a ring buffer that does no work.")
  boolean floor;

  @Option(names = "--jmh", description = "Instead, run the JMH microbenchmarks.")
  boolean jmh;

  @Mixin JmhOptions jmhOptions = new JmhOptions();

  @Override
  protected boolean runsLong() {
    return true;
  }

  @Override
  protected int run() throws IOException, InterruptedException {
    if (jmh) {
      refuse(PACED_ONLY + " --budget --no-limit", "does not go with --jmh");
      if (jmhOptions.results != null) {
        refuse("--filter --quick --save", "does not go with --results, which runs nothing");
      }
      return jmhOptions.run(console, json, force);
    }
    refuse("--filter --quick --save --baseline --results --tolerance", "needs --jmh");
    if (floor) {
      refuse("--budget --no-limit", "does not go with --floor");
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
    return DONE;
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
    Floor measured = Floor.measure(setting.work(), setting.length(), console::note);
    show(new FloorReport(setting, measured), setting, null);
  }

  private BenchSetting load(int channels, double chunkMillis, Duration length) throws IOException {
    // The feeder and the subscriber, besides the detection threads.
    int threads = workload.threads + 2;
    int cores = Runtime.getRuntime().availableProcessors();
    if (workload.waitMode != WaitMode.IDLE && threads > cores) {
      console.warn("this --wait needs " + threads + " cores, and the machine has " + cores);
    }
    Duration chosen = seconds == null ? length : Duration.ofNanos(Math.round(seconds * 1e9));
    return workload.load(channels, chunkMillis, chosen);
  }

  private void show(BenchReport report, BenchSetting setting, @Nullable Duration budget)
      throws IOException {
    (json ? report.json().toIndented().lines().toList() : report.lines()).forEach(console::result);
    console.flush();
    if (plot == null) {
      return;
    }
    if (report.rows().stream().allMatch(row -> row.delays().count() == 0)) {
      console.warn(plot + " was not drawn: there are no latencies to draw");
    } else {
      Png.write(plot, 1, () -> List.of(LatencyPlot.chart(setting.title(), report.rows(), budget)));
      console.note("Wrote " + plot + ".");
    }
  }
}
