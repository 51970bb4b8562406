package dev.sharpwave.detect.internal.spike;

import static dev.sharpwave.detect.internal.spike.Stretches.largest;
import static dev.sharpwave.detect.internal.spike.Stretches.least;
import static dev.sharpwave.detect.internal.spike.Stretches.meanSquare;

import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Envelope;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.List;

/** Describes a sharp peak: its size against the background, its shape, and what surrounds it. */
final class SpikeFeatures {
  /** Ticks of signal needed after the peak. */
  static final int TICKS_AFTER = 60;

  private static final int APEX = 120;
  private static final int SALIENCE_AFTER = TICKS_AFTER - SpikeFilters.WAVELET_LAG;
  private static final int FOOT_TICKS = 24;
  private static final int[] SHAPE_TICKS = {2, 4, 7, 11, 17, 27, 45};

  private final SpikeFilters filters;
  private final Rows analysis;
  private final float[] slope = new float[APEX + TICKS_AFTER];
  private final float[] wave = new float[APEX + TICKS_AFTER];
  private final float[] salience = new float[APEX + SALIENCE_AFTER];
  private final float[] fine = new float[72];
  private final float[] responses = new float[SpikeFilters.SCALES];
  private final FeatureVector out = new FeatureVector();
  private final SeparateSteps steps =
      new SeparateSteps(
          this::wavelets,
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

  /** Reads from the spike path and from the analysis signal that feeds it. */
  SpikeFeatures(SpikeFilters filters, Rows analysis) {
    this.filters = filters;
    this.analysis = analysis;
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

  List<String> names() {
    return out.names();
  }

  /** The features of the peak at one tick, until the next call. */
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
    for (int i = APEX - 3; i <= APEX + 3; i++) {
      apex = wave[i] > wave[apex] ? i : apex;
    }
    float rise = wave[apex] - least(wave, apex - FOOT_TICKS, apex);
    float fall = wave[apex] - least(wave, apex, apex + FOOT_TICKS);
    height = (rise + fall) / 2;
    float level = (float) Math.sqrt(filters.levelBackground(lane));
    out.putLog("height", height / level);
    out.putLog("lower_side", Math.min(rise, fall) / level);
    out.putLog("rise_over_fall", rise / fall);
    for (int ticks : SHAPE_TICKS) {
      out.put("before", ticks, (wave[apex] - wave[apex - ticks]) / height);
      out.put("after", ticks, (wave[apex] - wave[apex + ticks]) / height);
    }
    float left = halfWidth(apex, -1, rise);
    float right = halfWidth(apex, 1, fall);
    out.put("width", left + right);
    out.putLog("lean", left / right);

    apexSample = (tick + apex - APEX) * AnalysisClock.TICK;
    startSample = apexSample - Math.round(AnalysisClock.TICK * Math.min(15, 2 * left + 1));
    endSample = apexSample + Math.round(AnalysisClock.TICK * Math.min(18, 2 * right + 1));
  }

  private void wavelets(long tick) {
    filters.slope().gather(lane, tick - APEX, slope);
    filters.salience().gather(lane, tick - APEX, salience);
    float strongest = 0;
    for (int scale = 0; scale < responses.length; scale++) {
      responses[scale] = SpikeFilters.respond(scale, slope, APEX);
      float score = responses[scale] / (float) Math.sqrt(filters.waveletBackground(lane, scale));
      strongest = Math.abs(score) > Math.abs(strongest) ? score : strongest;
    }
    polarity = strongest < 0 ? -1 : 1;
    out.putLog("salience", strongest * strongest);
    for (int scale = 0; scale < responses.length; scale++) {
      float background = filters.waveletBackground(lane, scale);
      out.put("wavelet", scale, polarity * responses[scale] / (float) Math.sqrt(background));
      out.putLog("background", scale, background / filters.levelBackground(lane));
    }
    out.put("narrow_over_middle", responses[0] / responses[1]);
    out.put("wide_over_middle", responses[2] / responses[1]);
  }

  private void slopes() {
    float up = largest(slope, apex - 12, apex);
    float down = -least(slope, apex + 1, apex + 13);
    float background = (float) Math.sqrt(filters.slopeBackground(lane));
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
    float jump = Math.max(largest(fine, 0, fine.length - 1), -least(fine, 0, fine.length - 1));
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
    Envelope envelope = filters.envelope();
    long centre = tick + Math.round(envelope.delaySamples());
    float inside = 0;
    for (int offset = -8; offset <= 8; offset += 2) {
      inside = Math.max(inside, envelope.at(lane, centre + offset));
    }
    float before = 0;
    float after = 0;
    for (int offset = 20; offset <= 44; offset += 4) {
      before += envelope.at(lane, centre - offset) / 7;
      after += envelope.at(lane, centre + offset) / 7;
    }
    out.putLog("gamma", inside);
    out.putLog("gamma_before", before);
    out.putLog("gamma_after", after);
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
