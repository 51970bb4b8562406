package dev.sharpwave.detect.internal.spike;

import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;

/** Finds spikes: the gate opens at the strongest wavelet peak within 50 ms. */
public final class SpikeScanner implements Scanner {
  /** In means of the background's power: 4.7 standard deviations. */
  private static final float GATE = 22;

  /** A peak this strong gets its provisional notice without waiting for what follows it. */
  private static final float ALARM = 64;

  private static final int PEAK_REACH_TICKS = 15;
  private static final int ALARM_REACH_TICKS = 2;
  private static final int RISE = AnalysisClock.samples(0.025);

  private final SpikeFilters bank;
  private final SpikeFeatures extractor;

  private final CandidateScorer examiner;
  private final LaneHealth health;
  private final EventMerger tracker;

  public SpikeScanner(BlockContext site, EventMerger tracker) {
    Rows slope = site.slope();
    health = site.health();
    this.tracker = tracker;
    bank = new SpikeFilters(slope, health.learning(), health.lanes());
    extractor = new SpikeFeatures(bank, slope);
    examiner = new CandidateScorer(site, ClassifierRole.SPIKE, extractor.names());
  }

  @Override
  public void step(long sample) {
    if (!bank.step(sample)) {
      return;
    }
    long early = bank.newestTick() - SpikeFilters.WAVELET_LAG - ALARM_REACH_TICKS;
    long late = bank.newestTick() - SpikeFeatures.TICKS_AFTER;
    float[] alarms = bank.salience().at(early);
    float[] gates = bank.salience().at(late);
    int active = 0;
    for (int lane = 0; lane < gates.length; lane++) {
      if (alarms[lane] > ALARM) {
        alarm(lane, early);
      }
      if (gates[lane] > GATE && health.searchable(lane, late * AnalysisClock.TICK)) {
        active++;
        examine(lane, late);
      }
    }
    tracker.countActive(late * AnalysisClock.TICK, active);
  }

  private void alarm(int lane, long tick) {
    long sample = tick * AnalysisClock.TICK;
    if (isPeak(lane, tick, ALARM_REACH_TICKS)
        && health.searchable(lane, sample)
        && !tracker.continues(lane, sample - 2L * RISE)) {
      tracker.suspect(lane, sample - RISE, sample + RISE, examiner.threshold());
    }
  }

  private void examine(int lane, long tick) {
    long sample = tick * AnalysisClock.TICK;
    if (!isPeak(lane, tick, PEAK_REACH_TICKS)) {
      return;
    }
    float[] features = extractor.extract(lane, tick);
    float vote = examiner.vote(features, lane, sample, Float.NaN);
    if (vote >= examiner.threshold()) {
      tracker.add(lane, extractor.startSample(), extractor.endSample(), vote, 0);
    }
  }

  private boolean isPeak(int lane, long tick, int reach) {
    Rows salience = bank.salience();
    float value = salience.at(tick)[lane];
    for (int offset = 1; offset <= reach; offset++) {
      if (salience.at(tick - offset)[lane] >= value || salience.at(tick + offset)[lane] > value) {
        return false;
      }
    }
    return true;
  }
}
