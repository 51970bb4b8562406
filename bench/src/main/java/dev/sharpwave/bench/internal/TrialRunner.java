package dev.sharpwave.bench.internal;

import dev.sharpwave.stream.OfferResult;
import dev.sharpwave.stream.Pipeline;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** One real pipeline with a subscriber, fed from a signal on the caller's thread. */
final class TrialRunner implements AutoCloseable {
  // The detector only learns its baseline in the first 2 s, and would flatter the figures.
  private static final Duration BASELINE = Duration.ofMillis(2500);
  private static final Duration BASELINE_LIMIT = BASELINE.multipliedBy(2);
  private static final Duration DRAIN_LIMIT = Duration.ofSeconds(1);
  private static final long CAUGHT_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final int CHUNKS_IN_FLIGHT = 8;

  /** The most by which a trial outlasts its paced length. */
  static final Duration OVERHEAD = BASELINE_LIMIT.plus(DRAIN_LIMIT).plusSeconds(1);

  private final Workload work;
  private final long firstFrame;
  private final PipelineTimer timer;
  private final Pipeline pipeline;
  private final float[] chunk;
  private long fedFrames;

  /** Starts at this frame of the signal, and remembers the notices of so many chunks. */
  TrialRunner(Workload work, long firstFrame, int rememberedChunks) {
    this.work = work;
    this.firstFrame = firstFrame;
    chunk = new float[work.chunkFrames() * work.channels()];
    timer = new PipelineTimer(work.chunkFrames(), rememberedChunks);
    pipeline = work.pipeline().subscribe(timer).start();
  }

  static Trial trial(Workload work, Duration length) throws InterruptedException {
    try (var runner = new TrialRunner(work, 0, 0)) {
      return runner.run(length);
    }
  }

  /** Runs flat out and then paced, for about this long in all, so that the JIT has seen both. */
  static void warmUp(Workload work, Duration length) throws InterruptedException {
    try (var runner = new TrialRunner(work, 0, 0)) {
      runner.feedUnpaced(Long.MAX_VALUE, length.multipliedBy(3).dividedBy(4));
      runner.pace(length.dividedBy(4));
    }
  }

  /** Primes the detector, paces it for this long, and closes the pipeline. */
  Trial run(Duration length) throws InterruptedException {
    long startNanos = System.nanoTime();
    if (feedUnpaced(work.chunksIn(BASELINE), BASELINE_LIMIT)) {
      return pace(length);
    }
    double signalNanos = Math.max(1, timer.searchedFrames()) * 1e9 / work.rateHz();
    return result(Trial.Outcome.FAR_TOO_SLOW, (System.nanoTime() - startNanos) / signalNanos);
  }

  /** Feeds as fast as it is searched, and says whether all was done in time. */
  private boolean feedUnpaced(long chunks, Duration limit) throws InterruptedException {
    long deadlineNanos = System.nanoTime() + limit.toNanos();
    // Under the least that a default buffer holds, so that nothing is refused.
    long aheadFrames =
        Math.min((long) CHUNKS_IN_FLIGHT * work.chunkFrames(), (long) (work.rateHz() / 8));
    for (long i = 0; i < chunks && deadlineNanos - System.nanoTime() > 0; i++) {
      prepare();
      if (!timer.awaitSearched(fedFrames - aheadFrames, deadlineNanos) || !offer()) {
        break;
      }
    }
    boolean done =
        fedFrames / work.chunkFrames() == chunks && timer.awaitSearched(fedFrames, deadlineNanos);
    timer.requireHealthy();
    return done;
  }

  private Trial pace(Duration length) throws InterruptedException {
    int fromChunk = work.chunksIn(Pacer.LEAD_IN);
    int toChunk = fromChunk + work.chunksIn(length);
    var pacer = Pacer.startingNow(work.chunkNanos());
    long deadlineNanos = pacer.dueNanos(toChunk) + DRAIN_LIMIT.toNanos();
    timer.start(pacer, fedFrames, fromChunk, toChunk);
    // One chunk more, to which the notices that closing forces out will belong.
    boolean onTime = true;
    for (int i = 0; i <= toChunk && onTime; i++) {
      prepare();
      pacer.await(i);
      onTime = offer() && deadlineNanos - System.nanoTime() > 0;
    }
    boolean drained = onTime && timer.awaitSearched(fedFrames, deadlineNanos);
    timer.requireHealthy();
    if (!drained) {
      timer.stop();
    }
    pipeline.close();
    double load = timer.busyNanos() / (Math.max(1, timer.search.count()) * work.chunkNanos());
    if (!drained
        || load >= 1
        || timer.leastClosingLagNanos() > work.chunkNanos() + CAUGHT_UP_NANOS) {
      return result(Trial.Outcome.FELL_BEHIND, load);
    }
    boolean missed = pipeline.metrics().missedNotices() > 0;
    return result(missed ? Trial.Outcome.MISSED_NOTICES : Trial.Outcome.KEPT_UP, load);
  }

  private void prepare() {
    work.signal().fill(chunk, work.channels(), firstFrame + fedFrames, work.chunkFrames());
  }

  private boolean offer() {
    fedFrames += work.chunkFrames();
    return pipeline.offer(chunk, work.chunkFrames()) == OfferResult.ACCEPTED;
  }

  private Trial result(Trial.Outcome outcome, double load) {
    return new Trial(work.channels(), outcome, load, timer.search, timer.notices);
  }

  Delays noticeWork() {
    return timer.noticeWork();
  }

  int[] noticesByChunk() {
    return timer.noticesByChunk();
  }

  @Override
  public void close() {
    pipeline.close();
  }
}
