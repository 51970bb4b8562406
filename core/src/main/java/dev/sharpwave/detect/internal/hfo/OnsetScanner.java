package dev.sharpwave.detect.internal.hfo;

import static dev.sharpwave.detect.internal.hfo.HfoDetector.ONSET_GATE_POWER;
import static dev.sharpwave.detect.internal.hfo.HfoDetector.ONSET_LAG_SAMPLES;
import static dev.sharpwave.detect.internal.hfo.HfoDetector.ONSET_TICKS;

import dev.sharpwave.detect.EventKind;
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
import dev.sharpwave.kernel.internal.Kernels;

/**
 * Sends an HFO's provisional notice while it is under way. The map's window is too long for that,
 * so this watches the envelopes of the ripple and fast-ripple bands.
 */
final class OnsetScanner implements Scanner {

  private final Rows slope;
  private final Envelope ripple;
  private final Envelope fastRipple;
  private final float fastRippleGate;
  private final OnsetFeatures extractor;
  private final Envelope[] bands;
  private final SeparateSteps measure;
  private final CandidateScorer scorer;
  private final LaneHealth health;
  private final EventMerger merger;
  private final long[] roseAtTick;
  private final long[] highAtTick;

  OnsetScanner(BlockContext block, WhitenedMap map, Band highest, EventMerger merger) {
    slope = block.slope();
    health = block.health();
    this.merger = merger;
    ripple = envelope(Band.RIPPLE, 5, health);
    fastRipple = envelope(Band.FAST_RIPPLE, 3, health);
    fastRippleGate = highest == Band.FAST_RIPPLE ? ONSET_GATE_POWER : Float.POSITIVE_INFINITY;
    extractor = new OnsetFeatures(ripple, fastRipple, map, slope);
    bands = new Envelope[] {ripple, fastRipple};
    measure = new SeparateSteps(ripple::measure, fastRipple::measure, this::scan);
    scorer = new CandidateScorer(block, ClassifierRole.early(EventKind.HFO), extractor.names());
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
    int lane = -1;
    while ((lane = Kernels.CHOSEN.firstAbove(low, ONSET_GATE_POWER, high, fastRippleGate, lane + 1))
        < low.length) {
      examine(lane, tick * AnalysisClock.TICK, tick);
    }
  }

  private void examine(int lane, long sample, long tick) {
    if (tick - highAtTick[lane] > ONSET_TICKS) {
      roseAtTick[lane] = tick;
    }
    highAtTick[lane] = tick;
    if (!health.searchable(lane, sample)
        || merger.continues(lane, sample - ONSET_LAG_SAMPLES)
        || tick - roseAtTick[lane] >= ONSET_TICKS) {
      return;
    }
    float[] features = extractor.extract(lane, sample);
    float vote = scorer.vote(features, lane, sample - ONSET_LAG_SAMPLES / 2, Float.NaN);
    if (vote >= scorer.threshold()) {
      merger.announce(
          lane, roseAtTick[lane] * AnalysisClock.TICK - ONSET_LAG_SAMPLES, sample, vote);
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
