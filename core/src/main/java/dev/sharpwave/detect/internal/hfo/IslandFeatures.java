package dev.sharpwave.detect.internal.hfo;

import static dev.sharpwave.detect.internal.hfo.WhitenedMap.BIN_HZ;
import static dev.sharpwave.detect.internal.hfo.WhitenedMap.FIRST_HFO_BIN;
import static dev.sharpwave.detect.internal.hfo.WhitenedMap.LAST_BIN;
import static dev.sharpwave.feature.internal.FeatureVector.log2;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.List;

/** Describes a summit of the whitened map: how it stands out in frequency and in time. */
final class IslandFeatures {
  /** Hops of signal needed after the summit. */
  static final int HOPS_AFTER = 8;

  private static final int SPLIT_BIN = (int) (Band.RIPPLE.highHz() / BIN_HZ);
  private static final int[] BIN_OFFSETS = {1, 2, 3, 5};
  private static final int[] HOP_OFFSETS = {2, 3, 4};

  private final WhitenedMap map;
  private final BurstFeatures burst;
  private final float[] column = new float[LAST_BIN + 1];
  private final FeatureVector out = new FeatureVector();
  private final SeparateSteps steps =
      new SeparateSteps(this::summit, hop -> acrossFrequency(), this::acrossTime, this::burst);
  private int lane;
  private int bin;
  private float frequencyHz;

  /** Reads from a map and from the signal that it was made of. */
  IslandFeatures(WhitenedMap map, Rows slope) {
    this.map = map;
    burst = new BurstFeatures(slope, out);
    out.shapeBy(() -> extract(0, 0, FIRST_HFO_BIN));
  }

  List<String> names() {
    return out.names();
  }

  /** The features of the summit at one cell, until the next call. */
  float[] extract(int lane, long hop, int bin) {
    this.lane = lane;
    this.bin = bin;
    steps.run(hop);
    return out.finish();
  }

  private void summit(long hop) {
    for (int k = 1; k <= LAST_BIN; k++) {
      column[k] = map.at(lane, hop, k);
    }
    float peak = column[bin];
    frequencyHz = BIN_HZ * (bin + vertex(column[bin - 1], peak, column[bin + 1]));
    out.put("hz", frequencyHz);
    out.putLog("peak", peak);
  }

  private void burst(long hop) {
    float peak = column[bin];
    float density = map.noiseDensity(lane, bin);
    out.putLog("noise_tilt", map.noiseDensity(lane, bin - 1) / map.noiseDensity(lane, bin + 1));
    float shift = vertex(map.at(lane, hop - 1, bin), peak, map.at(lane, hop + 1, bin));
    long centre = WhitenedMap.centreOf(hop) + Math.round(shift * AnalysisClock.HOP);
    burst.extract(lane, centre, frequencyHz, density);
  }

  /** The frequency of the last summit. */
  float frequencyHz() {
    return frequencyHz;
  }

  /** The extent in time of the last summit. */
  BurstFeatures extent() {
    return burst;
  }

  private void acrossFrequency() {
    float peak = column[bin];
    for (int offset : BIN_OFFSETS) {
      float below = column[Math.max(1, bin - offset)];
      float above = bin + offset <= LAST_BIN ? column[bin + offset] : below;
      out.putLog("below", offset, below / peak);
      out.putLog("above", offset, above / peak);
      out.putLog("beside", offset, Math.max(below, above) / peak);
    }
    float trough = peak;
    for (int k = Math.max(2, bin / 2); k < bin; k++) {
      trough = Math.min(trough, column[k]);
    }
    out.putLog("trough", trough / peak);
    float logSum = 0;
    int count = 0;
    float rival = 0;
    float otherBand = 0;
    for (int k = FIRST_HFO_BIN; k <= LAST_BIN; k++) {
      if (Math.abs(k - bin) > 2) {
        logSum += log2(column[k] + 0.5f);
        count++;
        rival = Math.max(rival, column[k]);
        if ((k > SPLIT_BIN) != (bin > SPLIT_BIN)) {
          otherBand = Math.max(otherBand, column[k]);
        }
      }
    }
    out.put("column", logSum / count);
    out.put("over_column", log2(peak) - logSum / count);
    out.putLog("rival", rival / peak);
    out.putLog("other_band", otherBand);
    out.putLog("spike_band", Math.max(column[1], column[2]));
    out.putLog("over_gamma", peak / (column[2] + column[3]));
    out.putLog("subharmonic", column[(bin + 1) / 2] / peak);
  }

  private void acrossTime(long hop) {
    float peak = column[bin];
    for (int offset : HOP_OFFSETS) {
      float before = map.at(lane, hop - offset, bin);
      float after = map.at(lane, hop + offset, bin);
      out.putLog("lasts", offset, (float) Math.sqrt(before / peak * (after / peak)));
    }
    float ownBefore = 0;
    float wideBefore = 0;
    float wideAfter = 0;
    float ownAfter = 0;
    for (int offset = 5; offset <= HOPS_AFTER; offset++) {
      ownBefore += map.at(lane, hop - offset, bin) / 4;
      ownAfter += map.at(lane, hop + offset, bin) / 4;
      wideBefore += map.mean(lane, hop - offset) / 4;
      wideAfter += map.mean(lane, hop + offset) / 4;
    }
    float ownEarlier = 0;
    float wideEarlier = 0;
    for (int offset = 10; offset <= 22; offset += 2) {
      ownEarlier += map.at(lane, hop - offset, bin) / 7;
      wideEarlier += map.mean(lane, hop - offset) / 7;
    }
    out.putLog("own_before", ownBefore / peak);
    out.putLog("own_after", ownAfter / peak);
    out.putLog("own_earlier", ownEarlier);
    out.putLog("wide_before", wideBefore);
    out.putLog("wide_after", wideAfter);
    out.putLog("wide_earlier", wideEarlier);
    out.putLog("wide_around", Math.max(wideBefore, wideAfter));
    out.putLog("over_around", peak / (wideBefore + wideAfter));
    out.putLog("over_local", peak / (wideBefore + wideAfter + 2 * wideEarlier));
  }

  /** Where a Gaussian through three equally spaced powers peaks, within half a step. */
  private static float vertex(float before, float peak, float after) {
    float left = log2(before / peak);
    float right = log2(after / peak);
    float bend = left + right;
    return bend < -1e-3f ? Math.max(-0.5f, Math.min(0.5f, (left - right) / (2 * bend))) : 0;
  }
}
