package dev.sharpwave.detect.internal.hfo;

import static dev.sharpwave.detect.internal.hfo.HfoDetector.GATE_POWER;
import static dev.sharpwave.detect.internal.hfo.HfoDetector.SIDE_LOBE_SHARE;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.bank.FineSlope;
import dev.sharpwave.detect.internal.bank.WhitenedMap;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.Screen;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.kernel.internal.Kernels;

/** Finds HFOs: the gate opens at each summit of the whitened map that rises above the noise. */
final class HfoScanner implements Scanner {

  /** With fewer, or below the ripples' band, Chaibi et al. do not call it an HFO. */
  private static final int FEWEST_CYCLES = 3;

  private final WhitenedMap map;
  private final FineSlope slope;
  private final float[] instant = new float[1];
  private final Kernels kernels;
  private final Band highest;
  private final double rateHz;
  private final IslandFeatures extractor;

  private final Screen screen;
  private final CandidateScorer scorer;
  private final LaneHealth health;
  private final EventMerger merger;

  HfoScanner(TileContext tile, Band highest, EventMerger merger) {

    this.highest = highest;
    rateHz = tile.outbox().rateHz();
    health = tile.health();
    this.merger = merger;
    kernels = Kernels.forRows(tile.bank().width());
    map = tile.bank().map();
    slope =
        tile.bank()
            .fineSlope(
                (IslandFeatures.HOPS_AFTER + 1) * AnalysisClock.HOP + AnalysisClock.WINDOW / 2);
    extractor = new IslandFeatures(tile.bank());
    ClassifierRole role = ClassifierRole.confirming(EventKind.HFO);
    screen = new Screen(tile, role, extractor::putCheap);
    scorer = new CandidateScorer(tile, role, extractor.names(), Band.RIPPLE, highest);
  }

  @Override
  public void step(long tick) {
    if (tick % AnalysisClock.TICKS_PER_HOP != 0) {
      return;
    }
    long hop = tick / AnalysisClock.TICKS_PER_HOP - IslandFeatures.HOPS_AFTER;
    float[] peaks = map.peaks(hop);

    for (int lane = -1;
        (lane = kernels.firstAbove(peaks, GATE_POWER, lane + 1)) < health.lanes(); ) {
      if (health.searchable(lane, WhitenedMap.centreOf(hop))) {
        slope.gather(lane, WhitenedMap.centreOf(hop), instant);
        merger.addActive(instant[0]);
        float gate = Math.max(GATE_POWER, SIDE_LOBE_SHARE * peaks[lane]);
        float[] column = extractor.lookAt(lane, hop);
        for (int bin = WhitenedMap.FIRST_HFO_BIN; bin <= map.lastHfoBin(); bin++) {
          if (column[bin] > gate && map.isSummit(lane, hop, bin, column)) {
            examine(lane, hop, bin);
          }
        }
      }
    }
    merger.countActive(WhitenedMap.centreOf(hop));
  }

  private void examine(int lane, long hop, int bin) {
    float hz = extractor.choose(bin);
    if (!screen.passes(lane, WhitenedMap.centreOf(hop), hz)) {
      return;
    }
    float[] features = extractor.extract();
    float vote = scorer.vote(features, lane, WhitenedMap.centreOf(hop), hz);
    if (vote < scorer.threshold()) {
      return;
    }
    Peak peak = extractor.measure(rateHz);
    if (peak.hz() >= Band.RIPPLE.lowHz() && peak.cycles() >= FEWEST_CYCLES) {
      Band band =
          hz > Band.RIPPLE.highHz() && !extractor.isFringeOfRipple() ? highest : Band.RIPPLE;
      merger.add(
          lane,
          extractor.extent().startSample(),
          extractor.extent().endSample(),
          vote,
          Outbox.part(band),
          peak);
    }
  }
}
