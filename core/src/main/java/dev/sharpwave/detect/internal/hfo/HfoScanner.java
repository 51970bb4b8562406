package dev.sharpwave.detect.internal.hfo;

import static dev.sharpwave.detect.internal.hfo.HfoDetector.GATE_POWER;
import static dev.sharpwave.detect.internal.hfo.HfoDetector.SIDE_LOBE_SHARE;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.kernel.internal.Kernels;

/** Finds HFOs: the gate opens at each summit of the whitened map that rises above the noise. */
final class HfoScanner implements Scanner {

  private final WhitenedMap map;
  private final Band highest;
  private final double rateHz;
  private final IslandFeatures extractor;

  private final CandidateScorer scorer;
  private final LaneHealth health;
  private final EventMerger merger;

  HfoScanner(BlockContext block, Band highest, EventMerger merger) {
    Rows slope = block.slope();
    this.highest = highest;
    rateHz = block.outbox().rateHz();
    health = block.health();
    this.merger = merger;
    map = new WhitenedMap(slope, highest.highHz(), health.learning(), health.lanes());
    extractor = new IslandFeatures(map, slope);
    scorer =
        new CandidateScorer(block, ClassifierRole.confirming(EventKind.HFO), extractor.names());
  }

  WhitenedMap map() {
    return map;
  }

  @Override
  public void step(long sample) {
    if (sample % AnalysisClock.HOP != 0) {
      return;
    }
    map.add(sample / AnalysisClock.HOP);
    long hop = sample / AnalysisClock.HOP - IslandFeatures.HOPS_AFTER;
    float[] peaks = map.peaks(hop);
    int active = 0;
    for (int lane = -1;
        (lane = Kernels.CHOSEN.firstAbove(peaks, GATE_POWER, lane + 1)) < peaks.length; ) {
      if (health.searchable(lane, WhitenedMap.centreOf(hop))) {
        active++;
        float gate = Math.max(GATE_POWER, SIDE_LOBE_SHARE * peaks[lane]);
        for (int bin = WhitenedMap.FIRST_HFO_BIN; bin <= map.lastHfoBin(); bin++) {
          if (map.at(lane, hop, bin) > gate && map.isSummit(lane, hop, bin)) {
            examine(lane, hop, bin);
          }
        }
      }
    }
    merger.countActive(WhitenedMap.centreOf(hop), active);
  }

  private void examine(int lane, long hop, int bin) {
    float[] features = extractor.extract(lane, hop, bin);
    float hz = extractor.frequencyHz();
    float vote = scorer.vote(features, lane, WhitenedMap.centreOf(hop), hz);
    if (vote >= scorer.threshold()) {
      Band band =
          hz > Band.RIPPLE.highHz() && !extractor.isFringeOfRipple() ? highest : Band.RIPPLE;
      merger.add(
          lane,
          extractor.extent().startSample(),
          extractor.extent().endSample(),
          vote,
          Outbox.part(band),
          extractor.measure(rateHz));
    }
  }
}
