package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.frontend.CheckedMontage;
import dev.sharpwave.detect.internal.frontend.FrontEnd;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.hfo.HfoScanner;
import dev.sharpwave.detect.internal.hfo.OnsetScanner;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.paper.PaperScanner;
import dev.sharpwave.detect.internal.seizure.EpochScanner;
import dev.sharpwave.detect.internal.seizure.Epochs;
import dev.sharpwave.detect.internal.spike.SpikeScanner;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import java.util.ArrayList;
import java.util.List;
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
  private final EventMerger spikes;
  private final EventMerger hfos;

  ChannelBlock(
      Plan plan,
      @Nullable Epochs epochs,
      @Nullable CheckedMontage contacts,
      int firstChannel,
      int lanes) {
    this.firstChannel = firstChannel;
    channelCount = plan.channels().channelCount();
    rateHz = plan.channels().sampleRateHz();
    outbox = new Outbox(plan.channels(), firstChannel, lanes);
    front = new FrontEnd(rateHz, plan.mains(), lanes);
    health = new LaneHealth(front, contacts, outbox, lanes);
    BlockContext site = new BlockContext(front.slope(), health, outbox, plan);
    // Spikes are sought with HFOs too, since an HFO's subtype says whether it rides on one.
    spikes =
        new EventMerger(
            EventKind.SPIKE, plan.kinds().contains(EventKind.SPIKE), null, health, outbox);
    hfos = new EventMerger(EventKind.HFO, true, spikes, health, outbox);
    List<Scanner> all = new ArrayList<>(scanners(plan, site));
    if (epochs != null) {
      all.add(new EpochScanner(site, epochs));
    }
    scanners = all.toArray(new Scanner[0]);
    beginHop = new SeparateSteps(health::hop);
    closeDue = new SeparateSteps(spikes::closeDue, hfos::closeDue);
  }

  private List<Scanner> scanners(Plan plan, BlockContext site) {
    if (!plan.kinds().contains(EventKind.SPIKE) && !plan.kinds().contains(EventKind.HFO)) {
      return List.of();
    }
    boolean paper = plan.preset() == Preset.PAPER;
    Scanner ofSpikes =
        paper
            ? new PaperScanner(site, Band.SPIKE, Band.SPIKE, plan.paperHop(), spikes)
            : new SpikeScanner(site, spikes);
    if (!plan.kinds().contains(EventKind.HFO)) {
      return List.of(ofSpikes);
    }
    Band highest = Band.FAST_RIPPLE.fits(rateHz) ? Band.FAST_RIPPLE : Band.RIPPLE;
    if (paper) {
      return List.of(ofSpikes, new PaperScanner(site, Band.RIPPLE, highest, plan.paperHop(), hfos));
    }
    HfoScanner islands = new HfoScanner(site, highest, hfos);
    return List.of(ofSpikes, islands, new OnsetScanner(site, islands.map(), highest, hfos));
  }

  ActiveLaneCounts spread(EventKind kind) {
    return (kind == EventKind.SPIKE ? spikes : hfos).spread();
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
