package dev.sharpwave.detect.internal;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.Analysis;
import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.feature.internal.SpikeBank;
import dev.sharpwave.feature.internal.SpikeFeatures;

/** Finds spikes: the gate opens at the strongest wavelet peak within 50 ms. */
final class SpikeScanner implements Scanner {
  /** In means of the background's power: 4.7 standard deviations. */
  private static final float GATE = 22;

  /** A peak this strong gets its provisional notice without waiting for what follows it. */
  private static final float ALARM = 64;

  private static final int PEAK_REACH_TICKS = 15;
  private static final int ALARM_REACH_TICKS = 2;
  private static final int RISE = Analysis.samples(0.025);

  private final Rows slope;
  private final SpikeBank bank;
  private final SpikeFeatures extractor;
  private final FeatureVector features;
  private final Judge judge;
  private final Health health;
  private final Tracker tracker;
  private final int firstChannel;

  SpikeScanner(Rows slope, Health health, Tracker tracker, Jury jury, int firstChannel) {
    this.slope = slope;
    this.health = health;
    this.tracker = tracker;
    this.firstChannel = firstChannel;
    bank = new SpikeBank(health.learning(), health.lanes());
    SpikeFeatures trial = new SpikeFeatures(bank, slope);
    features = FeatureVector.shapedBy(out -> trial.extract(0, 0, out));
    extractor = trial;
    judge = jury.judge(Question.SPIKE, features.names());
  }

  @Override
  public void step(long sample) {
    if (!bank.step(slope, sample)) {
      return;
    }
    long early = bank.newestTick() - SpikeBank.WAVELET_LAG - ALARM_REACH_TICKS;
    long late = bank.newestTick() - SpikeFeatures.TICKS_AFTER;
    float[] alarms = bank.salience().at(early);
    float[] gates = bank.salience().at(late);
    for (int lane = 0; lane < gates.length; lane++) {
      if (alarms[lane] > ALARM) {
        alarm(lane, early);
      }
      if (gates[lane] > GATE) {
        examine(lane, late);
      }
    }
  }

  private void alarm(int lane, long tick) {
    long sample = tick * Analysis.TICK;
    if (isPeak(lane, tick, ALARM_REACH_TICKS)
        && health.searchable(lane, sample)
        && !tracker.continues(lane, sample - 2L * RISE)) {
      tracker.suspect(lane, sample - RISE, sample + RISE, judge.threshold());
    }
  }

  private void examine(int lane, long tick) {
    long sample = tick * Analysis.TICK;
    if (!isPeak(lane, tick, PEAK_REACH_TICKS) || !health.searchable(lane, sample)) {
      return;
    }
    extractor.extract(lane, tick, features.rewind());
    double seconds = (double) sample / Analysis.RATE_HZ;
    float vote = judge.vote(features.values(), firstChannel + lane, seconds, Float.NaN);
    if (vote >= judge.threshold()) {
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
