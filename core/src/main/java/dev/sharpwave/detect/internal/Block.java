package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.dsp.internal.Steps;
import dev.sharpwave.feature.internal.Analysis;
import dev.sharpwave.feature.internal.Band;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
  private final Steps beginHop;
  private final Steps closeDue;
  private final Tracker spikes;
  private final Tracker hfos;

  Block(
      Plan plan,
      @Nullable Epochs epochs,
      @Nullable Contacts contacts,
      int firstChannel,
      int lanes) {
    this.firstChannel = firstChannel;
    channelCount = plan.channels().channelCount();
    rateHz = plan.channels().sampleRateHz();
    outbox = new Outbox(plan.channels(), firstChannel, lanes);
    front = new FrontEnd(rateHz, plan.mains(), lanes);
    health = new Health(front, contacts, outbox, lanes);
    Site site = new Site(front.slope(), health, outbox, plan);
    // Spikes are sought with HFOs too, since an HFO's subtype says whether it rides on one.
    spikes =
        new Tracker(EventKind.SPIKE, plan.kinds().contains(EventKind.SPIKE), null, health, outbox);
    hfos = new Tracker(EventKind.HFO, true, spikes, health, outbox);
    List<Scanner> all = new ArrayList<>(scanners(plan, site));
    if (epochs != null) {
      all.add(new EpochScanner(site, epochs));
    }
    scanners = all.toArray(new Scanner[0]);
    beginHop = new Steps(health::hop);
    closeDue = new Steps(spikes::closeDue, hfos::closeDue);
  }

  private List<Scanner> scanners(Plan plan, Site site) {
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

  Spread spread(EventKind kind) {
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
      if (sample % Analysis.HOP == 0) {
        beginHop.run(sample);
      }
      for (Scanner scanner : scanners) {
        scanner.step(sample);
      }
      // Midway between two spectra, so that a closing notice does not wait for one.
      if (sample % Analysis.HOP == Analysis.HOP / 2) {
        closeDue.run(sample);
      }
    }
  }
}
