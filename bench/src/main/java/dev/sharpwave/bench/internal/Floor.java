package dev.sharpwave.bench.internal;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The pipeline's delays beside those of an empty Disruptor, each from when a chunk was due.
 *
 * @param notices the pipeline, until the subscriber hears a notice
 * @param noticeWork for each of those, the time that searching its chunk took
 * @param twoHops the empty Disruptor, with every chunk taking both hops
 * @param sparseTwoHops the same, with the second hop taken only for the pipeline's own notices, so
 *     that its thread sleeps as long as the subscriber's does
 * @param search the pipeline, until a chunk has been searched
 * @param oneHop the empty Disruptor's first hop, from the sparse runs
 * @param keptUp whether the pipeline kept up in every block
 */
public record Floor(
    Workload work,
    Delays notices,
    Delays noticeWork,
    Delays twoHops,
    Delays sparseTwoHops,
    Delays search,
    Delays oneHop,
    boolean keptUp) {
  private static final Duration BLOCK = Duration.ofSeconds(2);
  private static final Duration WARM_UP = Duration.ofSeconds(5);

  /**
   * Gives each of the three about {@code length}, in short turns, so that all meet the same noise.
   */
  public static Floor measure(Workload work, Duration length, Consumer<String> progress)
      throws InterruptedException {
    long rounds = (length.toNanos() - 1) / BLOCK.toNanos() + 1;
    Duration block = length.dividedBy(rounds);
    int chunks = work.chunksIn(Pacer.LEAD_IN) + work.chunksIn(block);
    int[] oneEach = new int[chunks];
    Arrays.fill(oneEach, 1);

    progress.accept("Warming up...");
    TrialRunner.warmUp(work, rounds > 1 ? WARM_UP : length);
    EmptyDisruptor.warmUp(work);

    var notices = new Delays();
    var noticeWork = new Delays();
    var twoHops = new Delays();
    var sparseTwoHops = new Delays();
    var search = new Delays();
    var oneHop = new Delays();
    boolean keptUp = true;
    for (long round = 0; round < rounds; round++) {
      progress.accept("Round " + (round + 1) + " of " + rounds + "...");
      ManagementFactory.getMemoryMXBean().gc();
      // Each block has threads of its own, or those that poll would take the next one's cores.
      Trial trial;
      int[] noticesByChunk;
      try (var runner = new TrialRunner(work, round * chunks * work.chunkFrames(), chunks)) {
        trial = runner.run(block);
        noticesByChunk = runner.noticesByChunk();
        noticeWork.add(runner.noticeWork());
      }
      notices.add(trial.notices());
      search.add(trial.search());
      keptUp &= trial.keptUp();
      EmptyDisruptor.run(work, oneEach, new Delays(), twoHops);
      EmptyDisruptor.run(work, noticesByChunk, oneHop, sparseTwoHops);
      if (trial.outcome() == Trial.Outcome.FAR_TOO_SLOW) {
        break;
      }
    }
    return new Floor(work, notices, noticeWork, twoHops, sparseTwoHops, search, oneHop, keptUp);
  }
}
