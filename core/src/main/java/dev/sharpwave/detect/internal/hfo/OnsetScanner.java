package dev.sharpwave.detect.internal.hfo;

import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.Envelope;

/**
 * Sends an HFO's provisional notice while it is under way. The map's window is too long for that,
 * so this watches the envelopes of the ripple and fast-ripple bands.
 */
public final class OnsetScanner implements Scanner {
  /** In means of the background's power. */
  private static final float GATE = 10;

  /** A rise that has not looked like an HFO by then is left to the map. */
  private static final int ASKED_TICKS = 6;

  /** About how long a burst takes to reach the gate, filter delay included. */
  private static final int LAG = AnalysisClock.samples(0.018);

  private final Rows slope;
  private final Envelope ripple;
  private final Envelope fastRipple;
  private final float fastRippleGate;
  private final OnsetFeatures extractor;
  private final Envelope[] bands;
  private final SeparateSteps measure;
  private final CandidateScorer examiner;
  private final LaneHealth health;
  private final EventMerger tracker;
  private final long[] roseAtTick;
  private final long[] highAtTick;

  public OnsetScanner(BlockContext site, WhitenedMap map, Band highest, EventMerger tracker) {
    slope = site.slope();
    health = site.health();
    this.tracker = tracker;
    ripple = envelope(Band.RIPPLE, 5, health);
    fastRipple = envelope(Band.FAST_RIPPLE, 3, health);
    fastRippleGate = highest == Band.FAST_RIPPLE ? GATE : Float.POSITIVE_INFINITY;
    extractor = new OnsetFeatures(ripple, fastRipple, map, slope);
    bands = new Envelope[] {ripple, fastRipple};
    measure = new SeparateSteps(ripple::measure, fastRipple::measure, this::scan);
    examiner = new CandidateScorer(site, ClassifierRole.HFO_ONSET, extractor.names());
    roseAtTick = new long[health.lanes()];
    highAtTick = new long[health.lanes()];
  }

  @Override
  public void step(long sample) {
    for (Envelope band : bands) {
      band.step(slope.at(sample));
    }
    if (sample % AnalysisClock.TICK == 0) {
      measure.run(sample / AnalysisClock.TICK);
    }
  }

  private void scan(long tick) {
    float[] low = ripple.powers(tick);
    float[] high = fastRipple.powers(tick);
    for (int lane = 0; lane < low.length; lane++) {
      if (low[lane] > GATE || high[lane] > fastRippleGate) {
        examine(lane, tick * AnalysisClock.TICK, tick);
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
      tracker.suspect(lane, roseAtTick[lane] * AnalysisClock.TICK - LAG, sample, vote);
    }
  }

  private static Envelope envelope(Band band, int hilbertReach, LaneHealth health) {
    return new Envelope(
        band,
        AnalysisClock.RATE_HZ,
        hilbertReach,
        OnsetFeatures.TICKS,
        health.learning(),
        health.lanes());
  }
}
