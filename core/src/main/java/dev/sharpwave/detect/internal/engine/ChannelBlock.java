package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.frontend.CheckedMontage;
import dev.sharpwave.detect.internal.frontend.FrontEnd;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.AnalysisClock;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The whole way from samples to notices for a run of neighbouring channels, called lanes here.
 * Lanes never mix, so how channels are split into blocks changes no result.
 */
final class ChannelBlock {
  private final int firstChannel;
  private final int channelCount;
  private final double rateHz;
  private final Outbox outbox;
  private final FrontEnd front;
  private final LaneHealth health;
  private final Scanner[] scanners;
  private final SeparateSteps beginHop;
  private final SeparateSteps closeDue;
  private final Map<EventKind, EventMerger> mergers;

  ChannelBlock(
      Plan plan,
      List<Search> searches,
      @Nullable CheckedMontage montage,
      int firstChannel,
      int lanes) {
    this.firstChannel = firstChannel;
    channelCount = plan.channels().channelCount();
    rateHz = plan.channels().sampleRateHz();
    outbox = new Outbox(plan.channels(), firstChannel, lanes);
    front = new FrontEnd(rateHz, plan.mains(), lanes);
    health = new LaneHealth(front, montage, outbox, lanes);
    BlockContext context = new BlockContext(plan, front.slope(), health, outbox);
    scanners =
        searches.stream()
            .flatMap(search -> search.scanners(context).stream())
            .toArray(Scanner[]::new);
    mergers = context.mergers();
    beginHop = new SeparateSteps(health::hop);
    closeDue =
        new SeparateSteps(
            mergers.values().stream()
                .<LongConsumer>map(merger -> merger::closeDue)
                .toArray(LongConsumer[]::new));
  }

  Collection<EventMerger> mergers() {
    return mergers.values();
  }

  Outbox outbox() {
    return outbox;
  }

  /** Whether any lane is being searched. */
  boolean searching() {
    return health.searching(analysisTime());
  }

  /** Searches this block's channels of interleaved frames, the first of which is at position. */
  void process(float[] samples, int firstFrame, int frames, long position, long arrivedFrame) {
    for (int i = 0; i < frames; i++) {
      front.push(samples, (firstFrame + i) * channelCount + firstChannel);
      analyse(Math.max(position + i, arrivedFrame));
    }
  }

  /** Says that some frames of a channel, which may be another block's, are a bridge. */
  void bridged(int channel, long firstFrame, int frames) {
    int lane = channel - firstChannel;
    if (lane >= 0 && lane < health.lanes()) {
      health.bridged(lane, outbox.sampleOf(firstFrame - 1), outbox.sampleOf(firstFrame + frames));
    }
  }

  void blanked(int channel, long frame, boolean begins) {
    int lane = channel - firstChannel;
    if (lane >= 0 && lane < health.lanes()) {
      health.blanked(lane, outbox.sampleOf(frame), begins);
    }
  }

  void setBad(BitSet channels) {
    for (int lane = 0; lane < health.lanes(); lane++) {
      health.setBad(lane, channels.get(firstChannel + lane));
    }
  }

  /** The signal stops before {@code position}. With {@code flush}, open events are closed. */
  void pause(long position, boolean flush) {
    health.pause(analysisTime());
    for (int i = flush ? (int) (LaneHealth.FLUSH_SECONDS * rateHz) : 0; i >= 0; i--) {
      front.pad();
      analyse(position - 1);
    }
  }

  /** The signal goes on at {@code position}. */
  void resume(long position, double gapSeconds) {
    outbox.originAt(position - front.frames());
    health.resume(analysisTime(), gapSeconds);
  }

  private long analysisTime() {
    return Math.round(front.frames() * (AnalysisClock.RATE_HZ / rateHz));
  }

  private void analyse(long newestFrame) {
    while (front.ready()) {
      long sample = front.produce();
      outbox.at(newestFrame, sample);
      if (sample % AnalysisClock.HOP == 0) {
        beginHop.run(sample);
      }
      for (Scanner scanner : scanners) {
        scanner.step(sample);
      }
      // Midway between two spectra, so that a closing notice does not wait for one.
      if (sample % AnalysisClock.HOP == AnalysisClock.HOP / 2) {
        closeDue.run(sample);
      }
    }
  }
}
