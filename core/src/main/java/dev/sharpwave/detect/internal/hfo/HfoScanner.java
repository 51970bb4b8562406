package dev.sharpwave.detect.internal.hfo;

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

/** Finds HFOs: the gate opens at each summit of the whitened map that rises above the noise. */
public final class HfoScanner implements Scanner {
  /**
   * In means of the background's power. Noise passes once or twice a second, and no weaker summit
   * is accepted.
   */
  private static final float GATE = 8;

  /** A summit this far below the highest of its column is that one's side lobe. */
  private static final float SIDE_LOBE = 1 / 1000f;

  private final WhitenedMap map;
  private final Band highest;
  private final IslandFeatures extractor;

  private final CandidateScorer examiner;
  private final LaneHealth health;
  private final EventMerger tracker;

  public HfoScanner(BlockContext site, Band highest, EventMerger tracker) {
    Rows slope = site.slope();
    this.highest = highest;
    health = site.health();
    this.tracker = tracker;
    map = new WhitenedMap(slope, highest.highHz(), health.learning(), health.lanes());
    extractor = new IslandFeatures(map, slope);
    examiner = new CandidateScorer(site, ClassifierRole.HFO, extractor.names());
  }

  public WhitenedMap map() {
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
    for (int lane = 0; lane < peaks.length; lane++) {
      if (peaks[lane] > GATE && health.searchable(lane, WhitenedMap.centreOf(hop))) {
        active++;
        float gate = Math.max(GATE, SIDE_LOBE * peaks[lane]);
        for (int bin = WhitenedMap.FIRST_HFO_BIN; bin <= map.lastHfoBin(); bin++) {
          if (map.at(lane, hop, bin) > gate && map.isSummit(lane, hop, bin)) {
            examine(lane, hop, bin);
          }
        }
      }
    }
    tracker.countActive(WhitenedMap.centreOf(hop), active);
  }

  private void examine(int lane, long hop, int bin) {
    float[] features = extractor.extract(lane, hop, bin);
    float hz = extractor.frequencyHz();
    float vote = examiner.vote(features, lane, WhitenedMap.centreOf(hop), hz);
    if (vote >= examiner.threshold()) {
      Band band = hz > Band.RIPPLE.highHz() ? highest : Band.RIPPLE;
      tracker.add(
          lane,
          extractor.extent().startSample(),
          extractor.extent().endSample(),
          vote,
          Outbox.part(band));
    }
  }
}
