package dev.sharpwave.detect.internal.paper;

import static dev.sharpwave.feature.internal.AnalysisClock.RATE_HZ;

import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.dsp.internal.Baseline;
import dev.sharpwave.dsp.internal.Hilbert;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.feature.internal.WindowFeatures;
import dev.sharpwave.kernel.internal.Kernels;
import java.util.List;

/**
 * The detector of Chaibi et al. (2023): every window of one band is classified, with no gate, by
 * the features that its recursive elimination kept. Unlike there, they are relative to the
 * baseline, so that one model serves any gain.
 */
final class PaperScanner implements Scanner {
  private static final List<PaperFeature> SPIKE_FEATURES =
      List.of(PaperFeature.MEAN, PaperFeature.HILBERT_AMPLITUDE);
  private static final List<PaperFeature> HFO_FEATURES =
      List.of(PaperFeature.POWER, PaperFeature.STANDARD_DEVIATION, PaperFeature.HILBERT_AMPLITUDE);
  private static final int ORDER = 4;
  private static final double HILBERT_CYCLES = 0.9;
  private static final float LEVEL_KEEP = 0.995f; // A high-pass at 1 Hz.

  private final BlockContext block;
  private final Band lowest;
  private final Band highest;
  private final int hop;
  private final EventMerger merger;
  private final List<PaperFeature> selected;
  private final BandPass bandPass;
  private final Hilbert hilbert;
  private final Baseline baseline;
  private final WindowFeatures windows;
  private final CandidateScorer scorer;
  private final int lag;
  private final float[] level;
  private final float[] scratch;
  private final float[] features;

  /** Searches from the bottom of one band to the top of another, or of the same. */
  PaperScanner(BlockContext block, Band lowest, Band highest, int hop, EventMerger merger) {
    this.block = block;
    this.lowest = lowest;
    this.highest = highest;
    this.hop = hop;
    this.merger = merger;
    double lowHz = lowest.lowHz();
    double highHz = highest.highHz();
    int lanes = block.lanes();
    selected = lowest == Band.SPIKE ? SPIKE_FEATURES : HFO_FEATURES;
    bandPass = new BandPass(lowHz, highHz, ORDER, RATE_HZ, lanes);
    hilbert =
        new Hilbert(lowHz, highHz, RATE_HZ, AnalysisClock.samples(HILBERT_CYCLES / lowHz), lanes);
    baseline = new Baseline(block.health().learning(), Baseline.ENVELOPE_SHARE);
    windows = new WindowFeatures(lowHz, highHz, RATE_HZ, hop, lanes, selected);
    scorer =
        new CandidateScorer(
            block,
            ClassifierRole.confirming(merger.kind()),
            selected.stream().map(PaperFeature::label).toList());
    lag =
        hilbert.delaySamples()
            + (int) Math.round(bandPass.groupDelaySamples(Math.sqrt(lowHz * highHz)))
            + AnalysisClock.WINDOW / 2;
    level = new float[lanes];
    scratch = new float[lanes];
    features = new float[selected.size()];
  }

  @Override
  public void step(long sample) {
    Kernels.CHOSEN.leak(level, LEVEL_KEEP, block.slope().at(sample), 1);
    bandPass.step(level, hilbert.next());
    if (sample % AnalysisClock.HOP == 0) {
      hilbert.power(scratch);
      baseline.update(scratch);
    }
    hilbert.imaginary(scratch);
    if (!windows.add(hilbert.real(), scratch)) {
      return;
    }
    long centre = sample - lag;
    int positives = 0;
    for (int lane = 0; lane < level.length; lane++) {
      if (block.health().searchable(lane, centre) && classify(lane, centre)) {
        positives++;
      }
    }
    for (long at = centre; at < centre + hop; at += AnalysisClock.HOP) {
      merger.countActive(at, positives);
    }
  }

  private boolean classify(int lane, long centre) {
    windows.compute(lane, features);
    float power = baseline.mean(lane);
    for (int i = 0; i < features.length; i++) {
      features[i] /= selected.get(i) == PaperFeature.POWER ? power : (float) Math.sqrt(power);
    }
    float vote = scorer.vote(features, lane, centre, Float.NaN);
    if (!(vote >= scorer.threshold())) {
      return false;
    }
    merger.add(
        lane,
        centre - hop / 2,
        centre + (hop + 1) / 2,
        vote,
        parts(lane),
        Peak.at((double) centre));
    return true;
  }

  /** The paper names no subtypes, so the zero crossings choose between the two HFO bands. */
  private int parts(int lane) {
    if (lowest == Band.SPIKE) {
      return 0;
    }
    float hz = windows.running(PaperFeature.ZERO_CROSSING_RATE, lane) * RATE_HZ / 2;
    return Outbox.part(hz > lowest.highHz() ? highest : lowest);
  }
}
