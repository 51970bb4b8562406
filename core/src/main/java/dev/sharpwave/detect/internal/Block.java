package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.Analysis;
import dev.sharpwave.feature.internal.Band;
import java.util.ArrayList;
import java.util.List;

/**
 * The whole way from samples to notices for a run of neighbouring channels, called lanes here.
 * Lanes never mix, so how channels are split into blocks changes no result.
 */
final class Block {
  private final int firstChannel;
  private final int channelCount;
  private final double rateHz;
  private final Outbox outbox;
  private final FrontEnd front;
  private final Health health;
  private final Scanner[] scanners;
  private final Tracker[] trackers;

  Block(Plan plan, int firstChannel, int lanes) {
    this.firstChannel = firstChannel;
    channelCount = plan.channels().channelCount();
    rateHz = plan.channels().sampleRateHz();
    outbox = new Outbox(plan.channels(), firstChannel, lanes);
    front = new FrontEnd(rateHz, plan.mains(), lanes);
    health = new Health(front, outbox, lanes);
    Rows slope = front.slope();
    Jury jury = plan.jury();
    // Spikes are always sought, since an HFO's subtype says whether it rides on one.
    boolean reportSpikes = plan.kinds().contains(EventKind.SPIKE);
    Tracker spikes = new Tracker(EventKind.SPIKE, reportSpikes, null, health, outbox);
    List<Scanner> all = new ArrayList<>();
    all.add(new SpikeScanner(slope, health, spikes, jury, firstChannel));
    if (plan.kinds().contains(EventKind.HFO)) {
      Band highest = Band.FAST_RIPPLE.fits(rateHz) ? Band.FAST_RIPPLE : Band.RIPPLE;
      Tracker hfos = new Tracker(EventKind.HFO, true, spikes, health, outbox);
      HfoScanner islands = new HfoScanner(slope, highest, health, hfos, jury, firstChannel);
      all.add(islands);
      all.add(new OnsetScanner(slope, islands.map(), highest, health, hfos, jury, firstChannel));
      trackers = new Tracker[] {spikes, hfos};
    } else {
      trackers = new Tracker[] {spikes};
    }
    scanners = all.toArray(new Scanner[0]);
  }

  Outbox outbox() {
    return outbox;
  }

  /** Whether any lane is being searched. */
  boolean searching() {
    return health.searching(analysisTime());
  }

  /** Searches this block's channels of interleaved frames, the first of which is at position. */
  void process(float[] samples, int firstFrame, int frames, long position) {
    for (int i = 0; i < frames; i++) {
      front.push(samples, (firstFrame + i) * channelCount + firstChannel);
      analyse(position + i);
    }
  }

  /** The signal stops before {@code position}. With {@code flush}, open events are closed. */
  void pause(long position, boolean flush) {
    health.pause(analysisTime());
    for (int i = flush ? (int) (Health.FLUSH_SECONDS * rateHz) : 0; i >= 0; i--) {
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
    return Math.round(front.frames() * (Analysis.RATE_HZ / rateHz));
  }

  private void analyse(long newestFrame) {
    while (front.ready()) {
      long sample = front.produce();
      outbox.at(newestFrame, sample);
      boolean hop = sample % Analysis.HOP == 0;
      if (hop) {
        health.hop(sample);
      }
      for (Scanner scanner : scanners) {
        scanner.step(sample);
      }
      if (hop) {
        for (Tracker tracker : trackers) {
          tracker.closeDue(sample);
        }
      }
    }
  }
}
