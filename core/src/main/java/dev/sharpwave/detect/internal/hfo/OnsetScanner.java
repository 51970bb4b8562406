package dev.sharpwave.detect.internal.hfo;

import static dev.sharpwave.detect.internal.hfo.HfoDetector.ONSET_GATE_POWER;
import static dev.sharpwave.detect.internal.hfo.HfoDetector.ONSET_LAG_SAMPLES;
import static dev.sharpwave.detect.internal.hfo.HfoDetector.ONSET_TICKS;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.kernel.internal.Kernels;

/**
 * Sends an HFO's provisional notice while it is under way. The map's window is too long for that,
 * so this watches the envelopes of the ripple and fast-ripple bands.
 */
final class OnsetScanner implements Scanner {

  private final Rows ripple;
  private final Rows fastRipple;
  private final float fastRippleGate;
  private final OnsetFeatures extractor;

  private final CandidateScorer scorer;
  private final LaneHealth health;
  private final EventMerger merger;
  private final long[] roseAtTick;
  private final long[] highAtTick;

  OnsetScanner(TileContext tile, Band highest, EventMerger merger) {

    health = tile.health();
    this.merger = merger;
    ripple = tile.bank().envelope(Band.RIPPLE).powers();
    fastRipple = tile.bank().envelope(Band.FAST_RIPPLE).powers();
    fastRippleGate = highest == Band.FAST_RIPPLE ? ONSET_GATE_POWER : Float.POSITIVE_INFINITY;
    extractor = new OnsetFeatures(tile.bank());
    scorer = new CandidateScorer(tile, ClassifierRole.early(EventKind.HFO), extractor.names());
    roseAtTick = new long[health.lanes()];
    highAtTick = new long[health.lanes()];
  }

  @Override
  public void step(long tick) {
    Kernels kernels = ripple.kernels();
    int low = -1;
    int high = -1;
    for (int lane = -1; lane < health.lanes(); lane = Math.min(low, high)) {
      if (lane >= 0) {
        examine(lane, tick * AnalysisClock.TICK, tick);
      }
      low = low > lane ? low : kernels.firstAbove(ripple.at(tick), ONSET_GATE_POWER, lane + 1);
      high = high > lane ? high : kernels.firstAbove(fastRipple.at(tick), fastRippleGate, lane + 1);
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
}
