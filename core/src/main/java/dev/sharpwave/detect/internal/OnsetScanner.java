package dev.sharpwave.detect.internal;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.Steps;
import dev.sharpwave.feature.internal.Analysis;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.Envelope;
import dev.sharpwave.feature.internal.OnsetFeatures;
import dev.sharpwave.feature.internal.WhitenedMap;

/**
 * Sends an HFO's provisional notice while it is under way. The map's window is too long for that,
 * so this watches the envelopes of the ripple and fast-ripple bands.
 */
final class OnsetScanner implements Scanner {
  /** In means of the background's power. */
  private static final float GATE = 10;

  /** A rise that has not looked like an HFO by then is left to the map. */
  private static final int ASKED_TICKS = 6;

  /** About how long a burst takes to reach the gate, filter delay included. */
  private static final int LAG = Analysis.samples(0.018);

  private final Rows slope;
  private final Envelope ripple;
  private final Envelope fastRipple;
  private final float fastRippleGate;
  private final OnsetFeatures extractor;
  private final Envelope[] bands;
  private final Steps measure;
  private final Examiner examiner;
  private final Health health;
  private final Tracker tracker;
  private final long[] roseAtTick;
  private final long[] highAtTick;

  OnsetScanner(Site site, WhitenedMap map, Band highest, Tracker tracker) {
    slope = site.slope();
    health = site.health();
    this.tracker = tracker;
    ripple = envelope(Band.RIPPLE, 5, health);
    fastRipple = envelope(Band.FAST_RIPPLE, 3, health);
    fastRippleGate = highest == Band.FAST_RIPPLE ? GATE : Float.POSITIVE_INFINITY;
    extractor = new OnsetFeatures(ripple, fastRipple, map, slope);
    bands = new Envelope[] {ripple, fastRipple};
    measure = new Steps(ripple::measure, fastRipple::measure, this::scan);
    examiner = new Examiner(site, Question.HFO_ONSET, extractor.names());
    roseAtTick = new long[health.lanes()];
    highAtTick = new long[health.lanes()];
  }

  @Override
  public void step(long sample) {
    for (Envelope band : bands) {
      band.step(slope.at(sample));
    }
    if (sample % Analysis.TICK == 0) {
      measure.run(sample / Analysis.TICK);
    }
  }

  private void scan(long tick) {
    float[] low = ripple.powers(tick);
    float[] high = fastRipple.powers(tick);
    for (int lane = 0; lane < low.length; lane++) {
      if (low[lane] > GATE || high[lane] > fastRippleGate) {
        examine(lane, tick * Analysis.TICK, tick);
      }
    }
  }

  private void examine(int lane, long sample, long tick) {
    if (tick - highAtTick[lane] > ASKED_TICKS) {
      roseAtTick[lane] = tick;
    }
    highAtTick[lane] = tick;
    if (!health.searchable(lane, sample)
        || tracker.continues(lane, sample - LAG)
        || tick - roseAtTick[lane] >= ASKED_TICKS) {
      return;
    }
    float[] features = extractor.extract(lane, sample);
    float vote = examiner.vote(features, lane, sample - LAG / 2, Float.NaN);
    if (vote >= examiner.threshold()) {
      tracker.suspect(lane, roseAtTick[lane] * Analysis.TICK - LAG, sample, vote);
    }
  }

  private static Envelope envelope(Band band, int hilbertReach, Health health) {
    return new Envelope(
        band,
        Analysis.RATE_HZ,
        hilbertReach,
        OnsetFeatures.TICKS,
        health.learning(),
        health.lanes());
  }
}
