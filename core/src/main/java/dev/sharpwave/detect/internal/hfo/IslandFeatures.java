package dev.sharpwave.detect.internal.hfo;

import static dev.sharpwave.detect.internal.bank.WhitenedMap.BIN_HZ;
import static dev.sharpwave.detect.internal.bank.WhitenedMap.FIRST_HFO_BIN;
import static dev.sharpwave.detect.internal.bank.WhitenedMap.LAST_BIN;
import static dev.sharpwave.feature.internal.FeatureVector.log2;

import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.bank.WhitenedMap;
import dev.sharpwave.detect.internal.notice.Peak;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.List;

/** Describes a summit of the whitened map: how it stands out in frequency and in time. */
final class IslandFeatures {
  /** Hops of signal needed after the summit. */
  static final int HOPS_AFTER = 8;

  private static final int HOPS_BEFORE = 22;

  private static final int SPLIT_BIN = (int) (Band.RIPPLE.highHz() / BIN_HZ);
  private static final int[] BIN_OFFSETS = {1, 2, 3, 5};

  /** Where the rest of a harmonic series would lie, in sixths of the summit's frequency. */
  private static final int[] RELATED_SIXTHS = {2, 3, 4, 9, 12, 18};

  /** Another summit counts from this power on. */
  private static final float PARTNER_POWER = 5;

  private static final float FRINGE_RIPPLE_TIMES = 3;
  private static final float FRINGE_BAND_RISE = 4;

  private static final int[] HOP_OFFSETS = {2, 3, 4};

  private final WhitenedMap map;
  private final Demodulation demodulation;
  private final BurstFeatures burst;
  private final BurstMeasures measures = new BurstMeasures();
  private final float[] column = new float[LAST_BIN + 1];
  private final float[] others = new float[LAST_BIN + 1];
  private final FeatureVector out = new FeatureVector();
  private final SeparateSteps steps =
      new SeparateSteps(
          hop -> acrossFrequency(),
          this::acrossTime,
          this::burst,
          hop -> harmonics(),
          hop -> partner());
  private int lane;
  private long hop;
  private int bin = FIRST_HFO_BIN;
  private float frequencyHz = FIRST_HFO_BIN * BIN_HZ;

  IslandFeatures(SignalBank bank) {
    map = bank.map().keep(HOPS_AFTER + HOPS_BEFORE);
    // From the present to the start of the summit's window, which may lie half a hop early.
    long pastSamples = -WhitenedMap.centreOf(-HOPS_AFTER - 1) + Demodulation.MIDDLE;
    demodulation = new Demodulation(bank.fineSlope((int) pastSamples));
    burst = new BurstFeatures(demodulation, out);
    out.shapeBy(this::extract);
  }

  List<String> names() {
    return out.names();
  }

  /** Turns to one lane at one hop, and returns its cells by bin, until the next call. */
  float[] lookAt(int lane, long hop) {
    this.lane = lane;
    this.hop = hop;
    map.gather(lane, hop, column);
    return column;
  }

  /** Turns to a summit among those cells, and returns its frequency. */
  float choose(int bin) {
    this.bin = bin;
    frequencyHz = BIN_HZ * (bin + vertex(column[bin - 1], column[bin], column[bin + 1]));
    return frequencyHz;
  }

  /** Puts what a glance at the map says of that summit. A tree needs no logarithms. */
  void putCheap(FeatureVector cheap) {
    float peak = column[bin];
    float share = 1 / peak;
    float below = column[bin - 2];
    float above = column[Math.min(LAST_BIN, bin + 2)];
    cheap.put("hz", frequencyHz);
    cheap.put("power", peak);
    cheap.put("share_below", share * below);
    cheap.put("share_above", share * above);
    cheap.put("share_far_below", share * column[bin - 3]);
    cheap.put("share_far_above", share * column[Math.min(LAST_BIN, bin + 4)]);
    cheap.put("share_beside", share * (column[bin - 1] + column[bin + 1] + below + above));
    cheap.put("share_of_column", share * map.mean(lane, hop));
    cheap.put("share_of_gamma", share * (column[2] + column[3]));
    cheap.put("spike_power", column[1]);
    cheap.put(
        "share_lasting", share * map.at(lane, hop - 2, bin) * share * map.at(lane, hop + 2, bin));
    float own = 0;
    float wide = 0;
    for (int offset = 5; offset <= HOPS_AFTER; offset += 2) {
      own += map.at(lane, hop - offset, bin) + map.at(lane, hop + offset, bin);
      wide += map.mean(lane, hop - offset) + map.mean(lane, hop + offset);
    }
    cheap.put("share_around", share * own);
    cheap.put("wide_power_around", wide);
    cheap.put("wide_share_around", share * wide);
    cheap.put("wide_power_earlier", map.mean(lane, hop - 12) + map.mean(lane, hop - 18));
  }

  /** All the features of that summit, until the next call. */
  float[] extract() {
    out.put("hz", frequencyHz);
    out.putLog("peak", column[bin]);
    steps.run(hop);
    return out.finish();
  }

  private void burst(long hop) {
    float peak = column[bin];
    float density = map.noiseDensity(lane, bin);
    out.putLog("noise_tilt", map.noiseDensity(lane, bin - 1) / map.noiseDensity(lane, bin + 1));
    float shift = vertex(map.at(lane, hop - 1, bin), peak, map.at(lane, hop + 1, bin));
    long centre = WhitenedMap.centreOf(hop) + Math.round(shift * AnalysisClock.HOP);
    burst.extract(lane, centre, frequencyHz, density);
  }

  /** The extent in time of the last summit. */
  BurstFeatures extent() {
    return burst;
  }

  /**
   * Whether the last summit is only the fringe of a stronger ripple, and adds little to its own
   * band.
   */
  boolean isFringeOfRipple() {
    float ripple = 0;
    float power = 0;
    float background = 0;
    for (int k = FIRST_HFO_BIN + 1; k <= SPLIT_BIN; k++) {
      ripple = Math.max(ripple, column[k]);
    }
    for (int k = SPLIT_BIN + 1; k <= map.lastHfoBin(); k++) {
      // Back from the slope to the signal, in which a reader would look for it.
      float density = map.noiseDensity(lane, k) / (k * k);
      power += column[k] * density;
      background += density;
    }
    return ripple > FRINGE_RIPPLE_TIMES * column[bin] && power < FRINGE_BAND_RISE * background;
  }

  /** The last summit's measures, in a signal that was recorded at this rate. */
  Peak measure(double rateHz) {
    return measures.measure(demodulation, rateHz, column[bin]);
  }

  /** The size of each related frequency against its own background, and against this summit. */
  private void harmonics() {
    float own = column[bin] * map.noiseDensity(lane, bin);

    for (int sixths : RELATED_SIXTHS) {
      int k = Math.max(1, Math.round(frequencyHz * sixths / (6 * BIN_HZ)));
      float power = k > LAST_BIN ? 0 : column[k];
      out.putLog("related", sixths, power);
      out.putLog(
          "related_size", sixths, power * map.noiseDensity(lane, Math.min(k, LAST_BIN)) / own);
    }
    for (int k = FIRST_HFO_BIN + 1; k <= LAST_BIN; k++) {
      others[k] = column[k] * map.noiseDensity(lane, k);
    }
    float largest = Math.max(own, Stretches.largest(others, FIRST_HFO_BIN + 1, LAST_BIN));
    out.putLog("largest_size", largest / own);
  }

  /** Two oscillations of their own are seldom an exact multiple apart, and harmonics always are. */
  private void partner() {
    int partner = 0;
    int summits = 0;
    for (int k = FIRST_HFO_BIN; k < LAST_BIN; k++) {
      if (column[k] > PARTNER_POWER
          && Math.abs(k - bin) > 2
          && column[k] > column[k - 1]
          && column[k] >= column[k + 1]) {
        summits++;
        partner = partner == 0 || column[k] > column[partner] ? k : partner;
      }
    }
    float hz =
        partner == 0
            ? 0
            : BIN_HZ
                * (partner + vertex(column[partner - 1], column[partner], column[partner + 1]));
    float low = Math.min(hz, frequencyHz);
    float high = Math.max(hz, frequencyHz);
    out.put("other_summits", summits);
    out.put("partner_hz", hz);
    out.putLog("partner", partner == 0 ? 0 : column[partner] / column[bin]);
    out.put(
        "partner_off_hz",
        partner == 0 ? BIN_HZ * LAST_BIN : Math.abs(high / Math.round(high / low) - low));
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
    float trough = Stretches.least(column, Math.max(2, bin / 2), bin);
    out.putLog("trough", trough / peak);
    float logSum = 0;
    for (int k = FIRST_HFO_BIN; k <= LAST_BIN; k++) {
      others[k] = Math.abs(k - bin) > 2 ? column[k] : 0;
      logSum += Math.abs(k - bin) > 2 ? log2(column[k] + 0.5f) : 0;
    }
    int count = Math.max(0, bin - 2 - FIRST_HFO_BIN) + Math.max(0, LAST_BIN - bin - 2);
    float ripples = Stretches.largest(others, FIRST_HFO_BIN, SPLIT_BIN);
    float fastRipples = Stretches.largest(others, SPLIT_BIN + 1, LAST_BIN);
    float rival = Math.max(ripples, fastRipples);
    float otherBand = bin > SPLIT_BIN ? ripples : fastRipples;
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
    for (int offset = 10; offset <= HOPS_BEFORE; offset += 2) {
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
