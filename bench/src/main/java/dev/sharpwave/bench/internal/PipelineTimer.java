package dev.sharpwave.bench.internal;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.concurrent.WakeUpSignal;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Times a pipeline's chunks and notices from when each chunk was due. */
final class PipelineTimer implements SignalTap {
  /** The timetable, whose chunk 0 starts at {@code firstFrame}, and the chunks that count. */
  private record Window(Pacer pacer, long firstFrame, int fromChunk, int toChunk) {}

  final Delays search = new Delays();
  final Delays notices = new Delays();

  private final int chunkFrames;
  private final WakeUpSignal progress = new WakeUpSignal();
  private final AtomicIntegerArray noticesByChunk;
  private final AtomicLongArray busyNanosByChunk;
  private volatile @Nullable Window window;
  private volatile @Nullable String failure;

  // Written only by the detection thread.
  private long searchBeganNanos;
  private volatile long searchedFrames;
  private volatile long busyNanos;
  private volatile long leastClosingLagNanos = Long.MAX_VALUE;

  /** Remembers the notices and the work of each of the first {@code rememberedChunks} chunks. */
  PipelineTimer(int chunkFrames, int rememberedChunks) {
    this.chunkFrames = chunkFrames;
    noticesByChunk = new AtomicIntegerArray(rememberedChunks);
    busyNanosByChunk = new AtomicLongArray(rememberedChunks);
  }

  void start(Pacer pacer, long firstFrame, int fromChunk, int toChunk) {
    window = new Window(pacer, firstFrame, fromChunk, toChunk);
  }

  void stop() {
    window = null;
  }

  @Override
  public void see(long position, float[] samples, int firstFrame, int frames) {
    searchBeganNanos = System.nanoTime();
  }

  @Override
  public void searched(long position) {
    searched(position, searchBeganNanos, System.nanoTime());
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One writer.
  void searched(long position, long beganNanos, long endedNanos) {
    Window open = window;
    long chunk = open == null ? -1 : chunkOf(open, position - 1);
    if (open != null && chunk >= 0) {
      busyNanos += endedNanos - beganNanos;
      if (chunk < busyNanosByChunk.length()) {
        busyNanosByChunk.addAndGet((int) chunk, endedNanos - beganNanos);
      }
      // The buffer may cut a chunk in pieces; the last one counts.
      if ((position - open.firstFrame) % chunkFrames == 0) {
        long lagNanos = endedNanos - open.pacer.dueNanos(chunk);
        search.record(lagNanos);
        if (open.toChunk - 1 - chunk <= (open.toChunk - open.fromChunk) / 4) {
          leastClosingLagNanos = Math.min(leastClosingLagNanos, lagNanos);
        }
      }
    }
    searchedFrames = position;
    progress.signal();
  }

  @Override
  public void onEvent(Event event) {
    long nowNanos = System.nanoTime();
    Window open = window;
    long chunk = open == null ? -1 : chunkOf(open, event.noticeFrame());
    if (open != null && chunk >= 0) {
      notices.record(nowNanos - open.pacer.dueNanos(chunk));
      if (chunk < noticesByChunk.length()) {
        noticesByChunk.incrementAndGet((int) chunk);
      }
    }
  }

  @Override
  public void onProvisional(Event event) {
    onEvent(event);
  }

  @Override
  public void onWithdrawn(Event event) {
    onEvent(event);
  }

  @Override
  public void onStatus(Status status) {
    if (status.kind() == Status.Kind.PIPELINE_FAILED) {
      failure = status.message();
    }
  }

  /** The chunk that holds a frame, or -1 if that chunk does not count. */
  private long chunkOf(Window open, long frame) {
    long chunk = Math.floorDiv(frame - open.firstFrame, chunkFrames);
    return chunk >= open.fromChunk && chunk < open.toChunk ? chunk : -1;
  }

  /** Whether this many frames were searched by the deadline. */
  boolean awaitSearched(long frames, long deadlineNanos) throws InterruptedException {
    return progress.await(() -> searchedFrames >= frames, deadlineNanos - System.nanoTime());
  }

  /** A broken detector must not be reported as a slow machine. */
  void requireHealthy() {
    if (failure != null) {
      throw new IllegalStateException(failure);
    }
  }

  long searchedFrames() {
    return searchedFrames;
  }

  long busyNanos() {
    return busyNanos;
  }

  /** The shortest delay in the last quarter of the run, which is long if a backlog stayed. */
  long leastClosingLagNanos() {
    return leastClosingLagNanos;
  }

  /** For each remembered notice, the time that searching its chunk took, with no waiting. */
  Delays noticeWork() {
    var work = new Delays();
    for (int chunk = 0; chunk < noticesByChunk.length(); chunk++) {
      for (int i = 0; i < noticesByChunk.get(chunk); i++) {
        work.record(busyNanosByChunk.get(chunk));
      }
    }
    return work;
  }

  int[] noticesByChunk() {
    return IntStream.range(0, noticesByChunk.length()).map(noticesByChunk::get).toArray();
  }
}
