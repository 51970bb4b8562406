package dev.sharpwave.stream.internal.detection;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.stream.internal.concurrent.PipelineThreads;
import dev.sharpwave.stream.internal.intake.Intake;
import dev.sharpwave.stream.internal.intake.SourceClock;
import dev.sharpwave.stream.internal.metrics.FrameTotals;
import org.jspecify.annotations.Nullable;

/**
 * A part of a pipeline's run in which the rate and the channels stay the same. It has its own
 * buffer, detector and detection thread. A pipeline that its host feeds has one session; a source
 * gets a new one when its signal changes or after a long outage.
 */
public final class SourceSession {
  public final SignalSpec signal;
  public final Intake intake;
  public final Engine engine;
  public final SourceClock clock;
  final DetectorListener listener;
  final int number;
  final long startFrame;
  private final FrameTotals earlier;
  private volatile long trailingFrames;

  volatile @Nullable Thread thread;
  volatile long searchedToFrame;
  volatile boolean abandoned;

  /** A session that takes up signal time where the previous one ended. */
  SourceSession(
      int number,
      SignalSpec signal,
      Intake intake,
      Engine engine,
      DetectorListener listener,
      @Nullable SourceSession previous) {
    this.number = number;
    this.signal = signal;
    this.intake = intake;
    this.engine = engine;
    this.listener = listener;
    double rateHz = signal.sampleRateHz();
    clock =
        previous != null && previous.signal.sampleRateHz() == rateHz
            ? previous.clock
            : new SourceClock(rateHz, SourceClock.ANCHORS);
    earlier = previous == null ? FrameTotals.NONE : previous.totals();
    startFrame = Math.round(earlier.signalSeconds() * rateHz);
    searchedToFrame = startFrame;
  }

  /** The pipeline's signal time, gaps and earlier sessions included, in this session's frames. */
  public long position() {
    return startFrame + intake.position() + trailingFrames;
  }

  public double seconds() {
    return position() / signal.sampleRateHz();
  }

  public double searchedSeconds() {
    return searchedToFrame / signal.sampleRateHz();
  }

  /** Counts an outage that lasted from the closing of the intake until the end of the run. */
  public void addFinalGap(long frames) {
    trailingFrames = frames;
  }

  /** Waits for the detection thread to end, as it does once the intake is closed and empty. */
  public boolean awaitSearched(long deadlineNanos) {
    return PipelineThreads.join(thread, deadlineNanos);
  }

  /** Makes the detection thread end after its current chunk, and leave the backlog unsearched. */
  public void abandon() {
    abandoned = true;
  }

  FrameTotals totals() {
    long backlogFrames = intake.backlogFrames();
    return new FrameTotals(
        seconds(),
        earlier.acceptedFrames() + intake.acceptedFrames(),
        earlier.refusedFrames() + intake.refusedFrames(),
        backlogFrames);
  }
}
