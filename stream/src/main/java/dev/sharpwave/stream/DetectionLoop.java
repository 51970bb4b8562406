package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.SearchProbe;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** The detection thread: takes each chunk from the intake and searches it. */
final class DetectionLoop implements Runnable {
  private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());

  private final Intake intake;
  private final Engine engine;
  private final Workers workers;
  private final SourceClock clock;
  private final Subscribers subscribers;
  private final LatencyRecorder searchLatency;
  private final @Nullable SearchProbe probe;
  private volatile boolean abandoned;
  private long position;

  DetectionLoop(
      Intake intake,
      Engine engine,
      Workers workers,
      SourceClock clock,
      Subscribers subscribers,
      LatencyRecorder searchLatency,
      @Nullable SearchProbe probe) {
    this.intake = intake;
    this.engine = engine;
    this.workers = workers;
    this.clock = clock;
    this.subscribers = subscribers;
    this.searchLatency = searchLatency;
    this.probe = probe;
  }

  @Override
  public void run() {
    try {
      for (Intake.Chunk chunk = intake.take(); chunk != null && !abandoned; chunk = intake.take()) {
        search(chunk);
        intake.release(chunk);
      }
      if (!abandoned) {
        subscribers.causedAt(System.nanoTime());
        skip(intake.trailingGapFrames());
        engine.finish();
      }
    } catch (RuntimeException | Error e) {
      // The detector's state is unknown, and going on could pass for a quiet brain.
      intake.fail();
      subscribers.onStatus(
          Status.of(
              Status.Kind.PIPELINE_FAILED, position, 1, "detection failed and stopped: " + e));
      LOG.log(Level.ERROR, "detection failed", e);
    } finally {
      workers.finish();
    }
  }

  private void search(Intake.Chunk chunk) {
    long beganNanos = probe == null ? 0 : System.nanoTime();
    subscribers.causedAt(chunk.offeredAtNanos);
    skip(chunk.gapFrames);
    clock.record(position, intake.timestamps, chunk.firstFrame, chunk.frames);
    engine.process(intake.samples, chunk.firstFrame, chunk.frames);
    position += chunk.frames;
    long endedNanos = System.nanoTime();
    searchLatency.record(endedNanos - chunk.offeredAtNanos);
    if (probe != null) {
      probe.searched(position, beganNanos, endedNanos);
    }
  }

  private void skip(long frames) {
    if (frames > 0) {
      engine.skip(frames);
      position += frames;
    }
  }

  /** Makes the thread leave its backlog after the chunk in hand. */
  void abandon() {
    abandoned = true;
  }
}
