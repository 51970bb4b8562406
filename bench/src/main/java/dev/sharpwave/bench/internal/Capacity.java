package dev.sharpwave.bench.internal;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Whether this machine holds a workload, and how wide a one it would.
 *
 * @param trials every width that was run, in order, starting with the workload's own
 * @param limit null if none was looked for
 */
public record Capacity(
    Workload work,
    Duration budget,
    List<Trial> trials,
    @Nullable LimitSearch limit,
    Footprint footprint) {
  private static final Duration WARM_UP = Duration.ofSeconds(5);
  private static final Duration STEP = Duration.ofSeconds(3);
  private static final Duration IDLE = Duration.ofSeconds(1);
  private static final int MOST_WARM_UP_CHANNELS = 256;

  /**
   * Runs the workload for {@code length}, then other widths for as long as one more is sure to end
   * within {@code allowance}, if there is one.
   */
  public static Capacity measure(
      Workload work,
      Duration length,
      Duration budget,
      @Nullable Duration allowance,
      Consumer<String> progress)
      throws InterruptedException {
    long startNanos = System.nanoTime();
    progress.accept("Warming up...");
    TrialRunner.warmUp(
        work.withChannels(Math.min(work.channels(), MOST_WARM_UP_CHANNELS)),
        shorter(WARM_UP, length.multipliedBy(2)));
    Footprint footprint = Footprint.measure(work, shorter(IDLE, length));
    List<Trial> trials = new ArrayList<>(List.of(run(work, length, progress)));
    if (allowance == null) {
      return new Capacity(work, budget, List.copyOf(trials), null, footprint);
    }
    var limit = new LimitSearch(budget, Math.max(work.channels(), work.widestInMemory()));
    limit.add(trials.get(0));
    Duration step = shorter(STEP, length);
    long lastStartNanos = startNanos + allowance.minus(step).minus(TrialRunner.OVERHEAD).toNanos();
    while (!limit.isSettled() && lastStartNanos - System.nanoTime() > 0) {
      Trial trial = run(work.withChannels(limit.next().orElseThrow()), step, progress);
      trials.add(trial);
      limit.add(trial);
    }
    return new Capacity(work, budget, List.copyOf(trials), limit, footprint);
  }

  /**
   * How far the cost of a channel varied among the trials that kept up at half the limit or more:
   * the highest over the lowest, less 1. Empty without two such trials.
   */
  public OptionalDouble spread() {
    int held = limit == null ? 0 : limit.widestPassed().orElse(0);
    DoubleSummaryStatistics costs =
        trials.stream()
            .filter(trial -> trial.keptUp() && 2 * trial.channels() >= held)
            .mapToDouble(trial -> trial.load() / trial.channels())
            .summaryStatistics();
    return costs.getCount() < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(costs.getMax() / costs.getMin() - 1);
  }

  /** The trial of the workload's own width. */
  public Trial asked() {
    return trials.get(0);
  }

  private static Trial run(Workload work, Duration length, Consumer<String> progress)
      throws InterruptedException {
    progress.accept(
        "Running " + work.channels() + (work.channels() == 1 ? " channel..." : " channels..."));
    // The last trial's buffers must not be collected in this one's time.
    ManagementFactory.getMemoryMXBean().gc();
    return TrialRunner.trial(work, length);
  }

  private static Duration shorter(Duration a, Duration b) {
    return a.compareTo(b) < 0 ? a : b;
  }
}
