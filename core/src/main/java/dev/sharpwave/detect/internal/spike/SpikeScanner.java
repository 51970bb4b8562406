package dev.sharpwave.detect.internal.spike;

import static dev.sharpwave.detect.internal.spike.SpikeDetector.EARLY_NOTICE_POWER;
import static dev.sharpwave.detect.internal.spike.SpikeDetector.EARLY_PEAK_REACH_TICKS;
import static dev.sharpwave.detect.internal.spike.SpikeDetector.GATE_POWER;
import static dev.sharpwave.detect.internal.spike.SpikeDetector.PEAK_REACH_TICKS;
import static dev.sharpwave.detect.internal.spike.SpikeDetector.RISE_SAMPLES;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.spike.scalp.SlopeHistory;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.kernel.internal.Kernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds spikes: the gate opens at the strongest wavelet peak within 50 ms. */
final class SpikeScanner implements Scanner {

  private final SpikeFilters filters;
  private final SpikeFeatures extractor;

  private final SpikeMeasures measures;
  private final @Nullable SlopeHistory history;
  private final int firstChannel;
  private final float earlyPower;
  private final CandidateScorer scorer;
  private final LaneHealth health;
  private final EventMerger merger;

  /** With a history, it keeps there what a review across channels will need. */
  SpikeScanner(BlockContext block, @Nullable SlopeHistory history, boolean announces) {
    earlyPower = announces ? EARLY_NOTICE_POWER : Float.POSITIVE_INFINITY;
    this.history = history;
    firstChannel = block.outbox().channel(0);
    measures = new SpikeMeasures(block.slope());
    Rows slope = block.slope();
    health = block.health();
    merger = block.merger(EventKind.SPIKE);
    filters = new SpikeFilters(slope, health.learning(), health.lanes());
    extractor = new SpikeFeatures(filters, slope);
    scorer =
        new CandidateScorer(block, ClassifierRole.confirming(EventKind.SPIKE), extractor.names());
  }

  SpikeFilters filters() {
    return filters;
  }

  List<String> featureNames() {
    return extractor.names();
  }

  @Override
  public void step(long sample) {
    if (!filters.step(sample)) {
      return;
    }
    if (history != null) {
      history.add(filters.newestTick(), filters.slope(), health, firstChannel);
    }
    long early = filters.newestTick() - SpikeFilters.WAVELET_LAG - EARLY_PEAK_REACH_TICKS;
    long late = filters.newestTick() - SpikeFeatures.TICKS_AFTER;
    float[] newest = filters.salience().at(early);
    float[] settled = filters.salience().at(late);
    int active = 0;
    int lane = -1;
    while ((lane = Kernels.CHOSEN.firstAbove(newest, earlyPower, settled, GATE_POWER, lane + 1))
        < settled.length) {
      if (newest[lane] > earlyPower) {
        announce(lane, early);
      }
      if (settled[lane] > GATE_POWER && health.searchable(lane, late * AnalysisClock.TICK)) {
        active++;
        examine(lane, late);
      }
    }
    merger.countActive(late * AnalysisClock.TICK, active);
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
              filters.salience().at(tick)[lane],
              history == null ? Peak.NO_FEATURES : features.clone());
      merger.add(lane, extractor.startSample(), extractor.endSample(), vote, 0, peak);
    }
  }

  private boolean isPeak(int lane, long tick, int reach) {
    Rows salience = filters.salience();
    float value = salience.at(tick)[lane];
    for (int offset = 1; offset <= reach; offset++) {
      if (salience.at(tick - offset)[lane] >= value || salience.at(tick + offset)[lane] > value) {
        return false;
      }
    }
    return true;
  }
}
