package dev.sharpwave.stream;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.signal.SignalSpec;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a pipeline's run, with one rate and one set of channels: its buffer, detector and
 * detection thread. A pipeline that its host feeds has one; a source gets a new one when its signal
 * changes or it was away for long.
 */
final class Leg implements Statuses {
  final SignalSpec signal;
  final SignalSpec channels;
  final Set<EventKind> kinds;
  final Intake intake;
  final SourceClock clock;
  final DoubleSupplier clockOffsetSeconds;
  final DetectionLoop detection;
  private final long startFrame;
  private volatile long trailingFrames;
  private volatile @Nullable Thread thread;

  Leg(
      SignalSpec signal,
      Engine engine,
      Intake intake,
      SourceClock clock,
      DoubleSupplier clockOffsetSeconds,
      DetectionLoop detection,
      long startFrame) {
    this.signal = signal;
    this.intake = intake;
    this.clock = clock;
    this.clockOffsetSeconds = clockOffsetSeconds;
    this.detection = detection;
    this.startFrame = startFrame;
    channels = engine.channels();
    kinds = engine.kinds();
  }

  void start(Threads threads) {
    thread = threads.start("detector", detection);
  }

  /** Waits for the detection thread to end, as it does once the intake is closed and empty. */
  boolean awaitSearched(long deadlineNanos) {
    Thread running = thread;
    return running == null || Threads.join(running, deadlineNanos);
  }

  /** The pipeline's signal time, gaps and earlier legs included, in this leg's frames. */
  long position() {
    return startFrame + intake.position() + trailingFrames;
  }

  /** Counts an outage after the intake has closed. */
  void extend(long frames) {
    trailingFrames = frames;
  }

  double seconds() {
    return position() / signal.sampleRateHz();
  }

  @Override
  public Status status(Status.Kind kind, String message) {
    return Status.of(kind, position(), signal.sampleRateHz(), message);
  }
}
