package dev.sharpwave.detect.internal.spike;

import static dev.sharpwave.dsp.internal.Stretches.largest;
import static dev.sharpwave.dsp.internal.Stretches.least;
import static dev.sharpwave.dsp.internal.Stretches.meanSquare;

import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.bank.Envelope;
import dev.sharpwave.detect.internal.bank.FineSlope;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.bank.Wavelets;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.List;

/** Describes a sharp peak: its size against the background, its shape, and what surrounds it. */
final class SpikeFeatures {
  /** Ticks of signal needed after the peak. */
  static final int TICKS_AFTER = 60;

  /** Ticks of the clock from a peak until it can be judged. */
  static final int AGE_TICKS = TICKS_AFTER + BankDesign.TICK_LAG;

  /** The apex lies within so many ticks of the wavelets' peak. */
  static final int APEX_REACH = 3;

  private static final int APEX = 120;
  private static final int SALIENCE_AFTER = TICKS_AFTER - Wavelets.LAG;
  private static final int FOOT_TICKS = 24;
  private static final int GAMMA_TICKS = 44;
  private static final int[] SHAPE_TICKS = {2, 4, 7, 11, 17, 27, 45};

  private final boolean onScalp;
  private final Crowd crowd;
  private final Wavelets wavelets;
  private final Rows tickSlope;
  private final Envelope gamma;
  private final int gammaDelay;
  private final FineSlope analysis;
  private final float[] slope = new float[APEX + TICKS_AFTER];
  private final float[] wave = new float[APEX + TICKS_AFTER];
  private final float[] salience = new float[APEX + SALIENCE_AFTER];
  private final float[] fine = new float[72];
  private final float[] responses = new float[Wavelets.SCALES];
  private final FeatureVector out = new FeatureVector();
  private final SeparateSteps steps =
      new SeparateSteps(
          this::respond,
          this::shape,
          unused -> slopes(),
          this::abruptness,
          unused -> surroundings(),
          this::envelope);
  private int lane;
  private float polarity;
  private int apex;
  private float height;
  private float steepest;
  private long apexSample;
  private long startSample;
  private long endSample;

  /** On the scalp a review follows, so there a forest can afford to be lax. */
  SpikeFeatures(SignalBank bank, boolean onScalp) {
    this.onScalp = onScalp;
    crowd = new Crowd(bank.width());
    wavelets = bank.wavelets();
    wavelets.salience().keep(salience.length);
    tickSlope = bank.ticks().keep(slope.length);
    gamma = bank.envelope(Band.SPIKE);
    gammaDelay = gamma.delayTicks();
    gamma.powers().keep(AGE_TICKS + GAMMA_TICKS);
    analysis = bank.fineSlope(AGE_TICKS * AnalysisClock.TICK + fine.length / 2);
    out.shapeBy(() -> extract(0, 0));
  }

  /** The analysis sample at which the last peak began to rise. */
  long startSample() {
    return startSample;
  }

  /** The analysis sample at which the last peak had fallen. */
  long endSample() {
    return endSample;
  }

  long apexSample() {
    return apexSample;
  }

  /** 1 if the last peak pointed up, and -1 if down. */
  float polarity() {
    return polarity;
  }

  /**
   * How far a lane's wave lies above the mean of what it is 13 ms before and after a tick, twice
   * over.
   */
  float bend(int lane, long tick) {
    float sum = 0;
    for (int i = 0; i < 4; i++) {
      sum += tickSlope.at(tick - i)[lane] - tickSlope.at(tick + 1 + i)[lane];
    }
    return sum;
  }

  List<String> names() {
    return out.names();
  }

  /** The features of the peak at one tick, until the next call. Each peak must be given once. */
  float[] extract(int lane, long tick) {
    this.lane = lane;
    steps.run(tick);
    return out.finish();
  }

  private void shape(long tick) {
    // Turned so that the peak points up, and summed back from the slope into the signal.
    float sum = 0;
    for (int i = 0; i < slope.length; i++) {
      slope[i] *= polarity;
      sum += slope[i];
      wave[i] = sum;
    }
    apex = APEX;
    for (int i = APEX - APEX_REACH; i <= APEX + APEX_REACH; i++) {
      apex = wave[i] > wave[apex] ? i : apex;
    }
    float rise = wave[apex] - least(wave, apex - FOOT_TICKS, apex);
    float fall = wave[apex] - least(wave, apex, apex + FOOT_TICKS);
    height = (rise + fall) / 2;
    float level = (float) Math.sqrt(wavelets.levelBackground(lane));
    out.putLog("height", height / level);
    out.putLog("lower_side", Math.min(rise, fall) / level);
    out.putLog("rise_over_fall", rise / fall);
    for (int away : SHAPE_TICKS) {
      out.put("before", away, (wave[apex] - wave[apex - away]) / height);
      out.put("after", away, (wave[apex] - wave[apex + away]) / height);
    }
    float left = halfWidth(apex, -1, rise);
    float right = halfWidth(apex, 1, fall);
    out.put("width", left + right);
    out.putLog("lean", left / right);

    apexSample = (tick + apex - APEX) * AnalysisClock.TICK;
    startSample = apexSample - Math.round(AnalysisClock.TICK * Math.min(15, 2 * left + 1));
    endSample = apexSample + Math.round(AnalysisClock.TICK * Math.min(18, 2 * right + 1));
  }

  private void respond(long tick) {
    tickSlope.gather(lane, tick - APEX, slope);
    wavelets.salience().gather(lane, tick - APEX, salience);
    float strongest = 0;
    for (int scale = 0; scale < responses.length; scale++) {
      responses[scale] = Wavelets.respond(scale, slope, APEX);
      float score = responses[scale] / (float) Math.sqrt(wavelets.waveletBackground(lane, scale));
      strongest = Math.abs(score) > Math.abs(strongest) ? score : strongest;
    }
    polarity = strongest < 0 ? -1 : 1;
    out.putLog("salience", strongest * strongest);
    for (int scale = 0; scale < responses.length; scale++) {
      float background = wavelets.waveletBackground(lane, scale);
      out.put("wavelet", scale, polarity * responses[scale] / (float) Math.sqrt(background));
      out.putLog("background", scale, background / wavelets.levelBackground(lane));
    }
    out.put("narrow_over_middle", responses[0] / responses[1]);
    out.put("wide_over_middle", responses[2] / responses[1]);
  }

  private void slopes() {
    float up = largest(slope, apex - 12, apex);
    float down = -least(slope, apex + 1, apex + 13);
    float background = (float) Math.sqrt(wavelets.slopeBackground(lane));
    out.putLog("steeper_side", Math.max(up, down) / background);
    out.putLog("gentler_side", Math.min(up, down) / background);
    out.putLog("up_over_down", up / down);
    out.putLog("steepness", Math.max(up, down) / height);
    float inside = meanSquare(slope, apex - 10, apex + 10);
    float before = meanSquare(slope, apex - 60, apex - 18);
    float earlier = meanSquare(slope, 0, apex - 60);
    float after = meanSquare(slope, apex + 24, slope.length - 1);
    out.putLog("slope_inside", inside / (background * background));
    out.putLog("slope_before", before / inside);
    out.putLog("slope_earlier", earlier / inside);
    out.putLog("slope_after", after / inside);
    out.putLog("slope_around", (before + after) / inside);
    steepest = Math.max(up, down);
  }

  /** An electrode's pop or step is over within a millisecond or two; no spike is. */
  private void abruptness(long tick) {
    analysis.gather(lane, tick * AnalysisClock.TICK - fine.length / 2, fine);
    float jump = Stretches.largestSize(fine, 0, fine.length - 1);
    out.putLog("jump_over_slope", jump / steepest);
    out.putLog("jump_over_height", jump / height);
    out.putLog("jump_crest", jump * jump / meanSquare(fine, 0, fine.length - 1));
  }

  /** A wave of a rhythm has neighbours like itself. */
  private void surroundings() {
    float peak = salience[APEX];
    float before = largest(salience, APEX - 60, APEX - 21);
    float after = largest(salience, APEX + 21, salience.length - 1);
    out.putLog("rival_earlier", largest(salience, 0, APEX - 61) / peak);
    out.putLog("rival_before", before / peak);
    out.putLog("rival_after", after / peak);
    out.putLog("rival_both", Math.min(before, after) / peak);
    out.putLog("rival_either", Math.max(before, after) / peak);
    float range = largest(wave, 0, apex - FOOT_TICKS) - least(wave, 0, apex - FOOT_TICKS);
    out.putLog("range_before", range / height);
    out.put("top_before", (wave[apex] - largest(wave, apex - 50, apex - 15)) / height);
    out.put("top_after", (wave[apex] - largest(wave, apex + 15, apex + 50)) / height);
  }

  private void envelope(long tick) {
    Rows powers = gamma.powers();
    long centre = tick + gammaDelay;
    float inside = 0;
    for (int offset = -8; offset <= 8; offset += 2) {
      inside = Math.max(inside, powers.at(centre + offset)[lane]);
    }
    float before = 0;
    float after = 0;
    for (int offset = 20; offset <= GAMMA_TICKS; offset += 4) {
      before += powers.at(centre - offset)[lane] / 7;
      after += powers.at(centre + offset)[lane] / 7;
    }
    out.putLog("gamma", inside);
    out.putLog("gamma_before", before);
    out.putLog("gamma_after", after);
    out.putLog("crowd", crowd.add(lane, tick, salience[APEX]));
    out.put("on_scalp", onScalp ? 1 : 0);
  }

  /** Ticks from the apex to where the wave has dropped by half of {@code side}. */
  private float halfWidth(int apex, int direction, float side) {
    float half = wave[apex] - side / 2;
    for (int ticks = 1; ticks <= FOOT_TICKS; ticks++) {
      float here = wave[apex + direction * ticks];
      if (here < half) {
        return ticks - (half - here) / (wave[apex + direction * (ticks - 1)] - here);
      }
    }
    return FOOT_TICKS;
  }
}
