package dev.sharpwave.stream.internal.detection;

import dev.sharpwave.detect.Status;
import dev.sharpwave.stream.internal.Failures;
import dev.sharpwave.stream.internal.SignalTap;
import dev.sharpwave.stream.internal.delivery.Dispatcher;
import dev.sharpwave.stream.internal.intake.Intake;
import dev.sharpwave.stream.internal.metrics.LatencyRecorder;
import dev.sharpwave.text.internal.ErrorText;
import java.util.List;
import java.util.Locale;

/** The detection thread: takes each chunk from the intake and searches it. */
final class DetectionLoop implements Runnable {
  private final SourceSession session;
  private final Intake intake;
  private final PipelineState state;
  private final Dispatcher dispatcher;
  private final LatencyRecorder searchLatency;
  // An array, because a list's iterator might be allocated for each chunk.
  private final SignalTap[] taps;
  private long position;

  DetectionLoop(SourceSession session, SessionFactory shared) {
    this.session = session;
    intake = session.intake;
    position = session.startFrame;
    state = shared.state();
    dispatcher = shared.dispatcher();
    searchLatency = shared.counters().searchLatency;
    taps = shared.taps().toArray(SignalTap[]::new);
  }

  @Override
  public void run() {
    try {
      for (var chunk = intake.take(); chunk != null && !session.abandoned; chunk = intake.take()) {
        search(chunk);
        intake.release(chunk);
      }
      if (!session.abandoned) {
        dispatcher.measureLatencyFrom(System.nanoTime());
        skip(intake.trailingGapFrames());
        session.engine.finish().run();
        List.of(taps).forEach(SignalTap::end);
      }
    } catch (Throwable e) {
      // The detector's state is unknown. If it went on, finding nothing would look like normal EEG.
      intake.fail();
      report(Status.Kind.PIPELINE_FAILED, "detection failed and stopped: " + ErrorText.describe(e));
      state.fail(e);
      Failures.log(System.Logger.Level.ERROR, "detection failed", e);
    }
  }

  private void search(Intake.Chunk chunk) {
    dispatcher.measureLatencyFrom(chunk.offeredAtNanos);
    if (chunk.clockJumpSeconds != 0) {
      report(
          Status.Kind.CLOCK_JUMP,
          String.format(
              Locale.ROOT,
              "the source's clock jumped by %+.3f s; signal time goes on counting frames",
              chunk.clockJumpSeconds));
    }
    skip(chunk.gapFrames);
    double endSeconds = (position + chunk.frames) / session.signal.sampleRateHz();
    dispatcher.storage.clock.onSignal(endSeconds);
    session.clock.record(position, intake.timestamps, chunk.firstFrame, chunk.frames);
    for (SignalTap tap : taps) {
      tap.see(position, intake.samples, chunk.firstFrame, chunk.frames);
    }
    session.engine.search().process(intake.samples, chunk.firstFrame, chunk.frames);
    position += chunk.frames;
    session.searchedToFrame = position;
    if (dispatcher.storage.hasJournal()) {
      session.listener.searchedSpans.onSearched(endSeconds);
    }
    for (SignalTap tap : taps) {
      tap.searched(position);
    }
    searchLatency.record(System.nanoTime() - chunk.offeredAtNanos);
  }

  private void skip(long frames) {
    if (frames > 0) {
      session.engine.skip().accept(frames);
      position += frames;
    }
  }

  private void report(Status.Kind kind, String message) {
    dispatcher.onStatus(Status.of(kind, position, session.signal.sampleRateHz(), message));
  }
}
