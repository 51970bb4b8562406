package dev.sharpwave.stream;

import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.SearchProbe;
import dev.sharpwave.stream.internal.SignalTap;
import java.lang.System.Logger.Level;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The detection thread: takes each chunk from the intake and searches it. */
final class DetectionLoop implements Runnable {
  private static final System.Logger LOG = System.getLogger(Pipeline.class.getName());

  private final SignalSpec signal;
  private final Intake intake;
  private final Engine engine;
  private final SourceClock clock;
  private final Dispatcher dispatcher;
  private final Legs legs;
  private final LatencyRecorder searchLatency;
  private final SignalTap[] taps;
  private final @Nullable SearchProbe probe;
  private volatile boolean abandoned;
  private volatile long searchedTo;
  private long position;

  DetectionLoop(
      SignalSpec signal,
      long startFrame,
      Intake intake,
      Engine engine,
      SourceClock clock,
      Dispatcher dispatcher,
      Legs legs,
      LatencyRecorder searchLatency,
      SignalTap[] taps,
      @Nullable SearchProbe probe) {
    this.signal = signal;
    this.intake = intake;
    this.engine = engine;
    this.clock = clock;
    this.dispatcher = dispatcher;
    this.legs = legs;
    this.searchLatency = searchLatency;
    this.taps = taps;
    this.probe = probe;
    position = startFrame;
    searchedTo = startFrame;
  }

  @Override
  public void run() {
    try {

      for (Intake.Chunk chunk = intake.take(); chunk != null && !abandoned; chunk = intake.take()) {
        search(chunk);
        intake.release(chunk);
      }
      if (!abandoned) {
        dispatcher.causedAt(System.nanoTime());
        skip(intake.trailingGapFrames());
        engine.finish();
        for (SignalTap tap : taps) {
          tap.end();
        }
      }
    } catch (RuntimeException | Error e) {
      // The detector's state is unknown, and going on could pass for a quiet brain.
      intake.fail();
      report(Status.Kind.PIPELINE_FAILED, "detection failed and stopped: " + e);
      legs.fail(e);
      LOG.log(Level.ERROR, "detection failed", e);
    }
  }

  private void search(Intake.Chunk chunk) {
    long beganNanos = probe == null ? 0 : System.nanoTime();
    dispatcher.causedAt(chunk.offeredAtNanos);
    if (chunk.clockJumpSeconds != 0) {
      report(
          Status.Kind.CLOCK_JUMP,
          String.format(
              Locale.ROOT,
              "the source's clock jumped by %+.3f s; signal time goes on counting frames",
              chunk.clockJumpSeconds));
    }
    skip(chunk.gapFrames);
    clock.record(position, intake.timestamps, chunk.firstFrame, chunk.frames);
    for (SignalTap tap : taps) {
      tap.see(position, intake.samples, chunk.firstFrame, chunk.frames);
    }
    engine.process(intake.samples, chunk.firstFrame, chunk.frames);
    position += chunk.frames;
    searchedTo = position;
    for (SignalTap tap : taps) {
      tap.searched(position);
    }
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

  private void report(Status.Kind kind, String message) {
    dispatcher.onStatus(Status.of(kind, position, signal.sampleRateHz(), message));
  }

  /** How far the signal has been searched. Any thread may ask. */
  double searchedSeconds() {
    return searchedTo / signal.sampleRateHz();
  }

  /** Makes the thread leave its backlog after the chunk in hand. */
  void abandon() {
    abandoned = true;
  }
}
