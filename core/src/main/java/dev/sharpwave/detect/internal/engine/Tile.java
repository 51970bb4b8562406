package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.frontend.InputSlope;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.window.TileWindows;
import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The whole way from samples to notices for a run of neighbouring channels, called lanes here.
 * Lanes never mix, so how channels are split into tiles changes no result.
 */
final class Tile {
  private final int firstChannel;
  private final int channelCount;
  private final double rateHz;
  private final Outbox outbox;
  private final SignalBank bank;
  private final InputSlope input;
  private final LaneHealth health;
  private final LongConsumer planner;
  private final Scanner[] scanners;
  private final EventMerger[] mergers;
  private final TileWindows[] windows;

  /** A tile whose readers have asked its bank for all that they need. */
  Tile(TileContext context, List<Scanner> scanners, List<TileWindows> windows) {
    this.scanners = scanners.toArray(Scanner[]::new);
    this.windows = windows.toArray(TileWindows[]::new);
    mergers = context.mergers().toArray(EventMerger[]::new);
    outbox = context.outbox();
    bank = context.bank();
    health = context.health();
    planner = health::planLesson;
    input = bank.input();
    firstChannel = outbox.channel(0);
    channelCount = context.plan().channels().channelCount();
    rateHz = outbox.rateHz();
  }

  Outbox outbox() {
    return outbox;
  }

  /** Whether any lane is being searched. */
  boolean searching() {
    return health.searching(analysisTime());
  }

  /** Searches this tile's channels of interleaved frames, the first of which is at position. */
  void process(float[] samples, int firstFrame, int frames, long position, long arrivedFrame) {
    long offset = position - input.rows().end();
    for (int done = 0, count; done < frames; done += count) {
      count = bank.room(frames - done);
      input.push(samples, (firstFrame + done) * channelCount + firstChannel, channelCount, count);
      analyse(offset, arrivedFrame);
      for (TileWindows each : windows) {
        each.add(count);
      }
    }
  }

  /** Says that some frames of one of its channels are a bridge. */
  void bridged(int channel, long firstFrame, int frames) {
    health.bridged(
        channel - firstChannel,
        outbox.sampleOf(firstFrame - 1),
        outbox.sampleOf(firstFrame + frames));
  }

  void blanked(int channel, long frame, boolean begins) {
    health.blanked(channel - firstChannel, outbox.sampleOf(frame), begins);
  }

  void setBad(BitSet channels) {
    for (int lane = 0; lane < health.lanes(); lane++) {
      health.setBad(lane, channels.get(firstChannel + lane));
    }
  }

  /** The signal stops before {@code position}. With {@code flush}, open events are closed. */
  void pause(long position, boolean flush) {
    health.pause(analysisTime());
    int frames = 1 + (flush ? (int) (LaneHealth.FLUSH_SECONDS * rateHz) : 0);
    for (int count; frames > 0; frames -= count) {
      count = bank.room(frames);
      input.pad(count);
      analyse(Long.MIN_VALUE, position - 1);
    }
  }

  /** The signal goes on at {@code position}. */
  void resume(long position, double gapSeconds) {
    outbox.originAt(position - input.rows().end());
    health.resume(analysisTime(), gapSeconds);
  }

  private long analysisTime() {
    return Math.round(input.rows().end() * (AnalysisClock.RATE_HZ / rateHz));
  }

  /**
   * Runs the passes that the frames so far allow.
   *
   * @param offset from the input's frames to the signal's
   * @param leastFrame what they find is stamped no earlier than this
   */
  private void analyse(long offset, long leastFrame) {
    while (true) {
      long first = bank.tickCount();
      long end = bank.readyTicks();
      bank.advance(end, planner);
      for (long tick = first; tick < end; tick++) {
        outbox.at(Math.max(bank.lastFrame(tick) + offset, leastFrame), tick * AnalysisClock.TICK);
        scan(tick);
      }
      if (!bank.endRoundIfDue()) {
        return;
      }
      health.review(outbox.analysisSample());
    }
  }

  private void scan(long tick) {
    for (Scanner scanner : scanners) {
      scanner.step(tick);
    }
    // Between two spectra, so that a closing notice does not wait for one.
    if (tick % AnalysisClock.TICKS_PER_HOP == 2) {
      for (EventMerger merger : mergers) {
        merger.closeDue(tick * AnalysisClock.TICK);
      }
    }
  }
}
