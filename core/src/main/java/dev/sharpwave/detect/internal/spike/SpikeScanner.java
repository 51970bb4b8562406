package dev.sharpwave.detect.internal.spike;

import static dev.sharpwave.detect.internal.spike.SpikeDetector.EARLY_NOTICE_POWER;
import static dev.sharpwave.detect.internal.spike.SpikeDetector.EARLY_PEAK_REACH_TICKS;
import static dev.sharpwave.detect.internal.spike.SpikeDetector.GATE_POWER;
import static dev.sharpwave.detect.internal.spike.SpikeDetector.PEAK_REACH_TICKS;
import static dev.sharpwave.detect.internal.spike.SpikeDetector.RISE_SAMPLES;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.bank.Wavelets;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import java.util.List;

/** Finds spikes: the gate opens at the strongest wavelet peak within 50 ms. */
final class SpikeScanner implements Scanner {

  private final Rows salience;
  private final SpikeFeatures extractor;

  private final SpikeMeasures measures;
  private final boolean keepsFeatures;
  private final boolean announces;
  private final CandidateScorer scorer;
  private final LaneHealth health;
  private final EventMerger merger;

  /**
   * A scanner of one tile.
   *
   * @param keepsFeatures whether a review across channels will need them
   * @param announces whether the model has no early classifier to send provisional notices
   */
  SpikeScanner(TileContext tile, boolean onScalp, boolean keepsFeatures, boolean announces) {
    this.keepsFeatures = keepsFeatures;
    this.announces = announces;
    health = tile.health();
    merger = tile.merger(EventKind.SPIKE);
    salience = tile.bank().wavelets().salience();
    measures = new SpikeMeasures(tile.bank());
    extractor = new SpikeFeatures(tile.bank(), onScalp);
    scorer =
        new CandidateScorer(
            tile, ClassifierRole.confirming(EventKind.SPIKE), extractor.names(), Band.SPIKE);
  }

  List<String> featureNames() {
    return extractor.names();
  }

  @Override
  public void step(long tick) {
    long early = tick - BankDesign.TICK_LAG - Wavelets.LAG - EARLY_PEAK_REACH_TICKS;
    for (int lane = -1; announces && (lane = next(early, EARLY_NOTICE_POWER, lane)) >= 0; ) {
      announce(lane, early);
    }
    long late = tick - SpikeFeatures.AGE_TICKS;
    boolean counts = late % AnalysisClock.TICKS_PER_HOP == AnalysisClock.TICKS_PER_HOP - 1;
    for (int lane = -1; (lane = next(late, GATE_POWER, lane)) >= 0; ) {
      if (health.searchable(lane, late * AnalysisClock.TICK)) {
        if (counts) {
          merger.addActive(extractor.bend(lane, late));
        }
        examine(lane, late);
      }
    }
    if (counts) {
      merger.countActive(late * AnalysisClock.TICK);
    }
  }

  /** The lane after one whose salience exceeds a gate at a tick, or else -1. */
  private int next(long tick, float gate, int after) {
    int lane = salience.kernels().firstAbove(salience.at(tick), gate, after + 1);
    return lane < health.lanes() ? lane : -1;
  }

  private void announce(int lane, long tick) {
    long sample = tick * AnalysisClock.TICK;
    if (isPeak(lane, tick, EARLY_PEAK_REACH_TICKS)
        && health.searchable(lane, sample)
        && !merger.continues(lane, sample - 2L * RISE_SAMPLES)) {
      merger.announce(lane, sample - RISE_SAMPLES, sample + RISE_SAMPLES, scorer.threshold());
    }
  }

  private void examine(int lane, long tick) {
    long sample = tick * AnalysisClock.TICK;
    if (!isPeak(lane, tick, PEAK_REACH_TICKS)) {
      return;
    }
    float[] features = extractor.extract(lane, tick);
    float vote = scorer.vote(features, lane, sample, Float.NaN);
    if (vote >= scorer.threshold()) {
      Peak peak =
          measures.measure(
              lane,
              extractor,
              salience.at(tick)[lane],
              keepsFeatures ? features.clone() : Peak.NO_FEATURES);
      merger.add(lane, extractor.startSample(), extractor.endSample(), vote, 0, peak);
    }
  }

  private boolean isPeak(int lane, long tick, int reach) {

    float value = salience.at(tick)[lane];
    for (int offset = 1; offset <= reach; offset++) {
      if (salience.at(tick - offset)[lane] >= value || salience.at(tick + offset)[lane] > value) {
        return false;
      }
    }
    return true;
  }
}
