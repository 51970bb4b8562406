package dev.sharpwave.detect.internal.paper;

import dev.sharpwave.detect.internal.bank.Envelope;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.notice.Outbox;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.AnalyticBand;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.feature.internal.PaperFeatures;
import dev.sharpwave.feature.internal.WindowSums;
import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The detector of Chaibi et al. (2023): every window of one band is classified, with no gate, by
 * the features that its recursive elimination kept. Unlike there, they are relative to the
 * baseline, so that one model serves any gain.
 */
final class PaperScanner implements Scanner {
  private static final List<PaperFeature> SPIKE_FEATURES =
      List.of(PaperFeature.MEAN, PaperFeature.HILBERT_AMPLITUDE);
  private static final List<PaperFeature> HFO_FEATURES =
      List.of(PaperFeature.POWER, PaperFeature.STANDARD_DEVIATION, PaperFeature.HILBERT_AMPLITUDE);

  /** The sums that those are made of, in the order in which the kernels give them. */
  private static final int SUMS = Kernels.ENVELOPES + 1;

  /**
   * Windows so close share three quarters of their samples, and a vote between them only flickers.
   */
  private static final int MERGE_GAP_SAMPLES = AnalysisClock.WINDOW / 4;

  private final LaneHealth health;
  private final Band lowest;
  private final Band highest;
  private final EventMerger merger;
  private final List<PaperFeature> selected;
  private final Envelope envelope;
  private final AnalyticBand band;
  private final WindowSums parts;
  private final SlidingSum[] sums = new SlidingSum[SUMS];
  private final CandidateScorer scorer;
  private final int samplesPerRow;
  private final int hopRows;
  private final int partRows;
  private final int delayRows;
  private final float[] features;
  private final float[] window;
  private final BitSet positives = new BitSet();
  private long end;

  /** Searches from the bottom of one band to the top of another, or of the same. */
  PaperScanner(TileContext tile, Band lowest, Band highest, int hopSamples, EventMerger merger) {
    this.lowest = lowest;
    this.highest = highest;
    this.merger = merger;
    merger.mergeWithin(MERGE_GAP_SAMPLES);
    health = tile.health();
    selected = lowest == Band.SPIKE ? SPIKE_FEATURES : HFO_FEATURES;
    envelope = tile.bank().paperEnvelope(lowest.lowHz(), highest.highHz());
    band = envelope.band();
    window = new float[band.windowRows()];
    samplesPerRow = AnalysisClock.TICK / tile.bank().rowsPerTick();
    hopRows = Math.max(1, Math.round((float) hopSamples / samplesPerRow));
    partRows = ArithmeticUtils.gcd(window.length, hopRows);
    delayRows = band.groupDelayRows() + window.length / 2;
    parts = new WindowSums(band, 0);
    Arrays.setAll(sums, i -> new SlidingSum(window.length / partRows, tile.bank().width()));
    scorer =
        new CandidateScorer(
            tile,
            ClassifierRole.confirming(merger.kind()),
            selected.stream().map(PaperFeature::label).toList());
    features = new float[selected.size()];
  }

  @Override
  public void step(long tick) {
    while (end + partRows - 1 <= envelope.newestInstant(tick)) {
      end += partRows;
      float[][] part = parts.measurePart(end, partRows);
      for (int i = 0; i < SUMS; i++) {
        sums[i].add(part[i]);
      }
      if (end >= window.length && (end - window.length) % hopRows == 0) {
        classifyAll((end - 1 - delayRows) * samplesPerRow, hopRows * samplesPerRow);
      }
    }
  }

  private void classifyAll(long centre, int hop) {
    for (int lane = 0; lane < health.lanes(); lane++) {
      positives.set(lane, health.searchable(lane, centre) && classify(lane, centre, hop));
    }
    for (long at = centre; at < centre + hop; at++) {
      if (at % AnalysisClock.HOP == 0) {
        for (int lane = -1; (lane = positives.nextSetBit(lane + 1)) >= 0; ) {
          merger.addActive(sums[Kernels.VALUES].sum(lane));
        }
        merger.countActive(at);
      }
    }
  }

  private boolean classify(int lane, long centre, int hop) {
    float background = envelope.background(lane);
    float unit = 1 / (float) Math.sqrt(background);
    float mean = sums[Kernels.VALUES].sum(lane) / window.length;
    float power = sums[Kernels.SQUARES].sum(lane) / window.length;
    for (int i = 0; i < features.length; i++) {
      features[i] =
          switch (selected.get(i)) {
            case MEAN -> unit * mean;
            case POWER -> power / background;
            case STANDARD_DEVIATION -> unit * PaperFeatures.standardDeviation(mean, power);
            default -> unit * sums[Kernels.ENVELOPES].sum(lane) / window.length;
          };
    }
    float vote = scorer.vote(features, lane, centre, Float.NaN);
    if (!(vote >= scorer.threshold())) {
      return false;
    }
    merger.add(
        lane,
        centre - hop / 2,
        centre + (hop + 1) / 2,
        vote,
        subtype(lane),
        Peak.at((double) centre));
    return true;
  }

  /** The paper names no subtypes, so the zero crossings choose between the two HFO bands. */
  private int subtype(int lane) {
    if (lowest == Band.SPIKE) {
      return 0;
    }
    band.real().gather(lane, end - window.length, window);
    double hz = PaperFeatures.zeroCrossingRate(window) * band.rateHz() / 2;
    return Outbox.part(hz > lowest.highHz() ? highest : lowest);
  }
}
