package dev.sharpwave.detect.internal.spike;

import static dev.sharpwave.detect.internal.spike.Stretches.largest;
import static dev.sharpwave.detect.internal.spike.Stretches.least;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.engine.BlockContext;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.kernel.internal.Kernels;
import java.util.Arrays;

/**
 * Sends a spike's provisional notice at about its peak. The gate opens on a steep slope, and a
 * forest judges the wave so far.
 */
final class RiseScanner implements Scanner {
  /** In means of the background's squared slope. */
  private static final float GATE_POWER = 11;

  /** A rise is judged on so many ticks after the gate was last open. */
  private static final int FOLLOWED_TICKS = 3;

  private static final int TICKS_PER_LOOK = 2;

  /** What the wave so far shows lies about this long before its newest sample. */
  private static final int LAG_SAMPLES = AnalysisClock.samples(0.005);

  private static final int[] SHAPE_SAMPLES = {3, 6, 10, 15, 21, 28, 37, 48, 62, 80, 105, 140};
  private static final int RECENT = 36;

  private final SpikeFilters filters;
  private final Rows slope;
  private final LaneHealth health;
  private final EventMerger merger;
  private final CandidateScorer scorer;
  private final FeatureVector out = new FeatureVector();
  private final float[] wave = new float[AnalysisClock.WINDOW];
  private final float[] powers;
  private final long[] openAtTick;
  private long followedToTick = -1;
  private long tick = -1;

  RiseScanner(BlockContext block, SpikeFilters filters) {
    this.filters = filters;
    slope = block.slope();
    health = block.health();
    merger = block.merger(EventKind.SPIKE);
    powers = new float[block.lanes()];
    openAtTick = new long[block.lanes()];
    Arrays.fill(openAtTick, Long.MIN_VALUE);
    out.shapeBy(() -> extract(0, 0));
    scorer = new CandidateScorer(block, ClassifierRole.early(EventKind.SPIKE), out.names());
  }

  @Override
  public void step(long sample) {
    if (filters.newestTick() == tick) {
      return;
    }
    tick = filters.newestTick();
    filters.slopePowers(powers);
    for (int lane = -1;
        (lane = Kernels.CHOSEN.firstAbove(powers, GATE_POWER, lane + 1)) < powers.length; ) {
      openAtTick[lane] = tick;
      followedToTick = tick + FOLLOWED_TICKS;
    }
    boolean due = tick <= followedToTick && tick % TICKS_PER_LOOK == 0;
    for (int lane = 0; due && lane < powers.length; lane++) {
      if (openAtTick[lane] >= tick - FOLLOWED_TICKS) {
        examine(lane, sample - LAG_SAMPLES, sample);
      }
    }
  }

  private void examine(int lane, long at, long newest) {
    if (!health.searchable(lane, at) || merger.continues(lane, at - SpikeDetector.RISE_SAMPLES)) {
      return;
    }
    float vote = scorer.vote(extract(lane, newest), lane, at, Float.NaN);
    if (vote >= scorer.threshold()) {
      merger.announce(lane, at - SpikeDetector.RISE_SAMPLES, at + SpikeDetector.RISE_SAMPLES, vote);
    }
  }

  private float[] extract(int lane, long newest) {
    slope.gather(lane, newest - wave.length + 1, wave);
    int last = wave.length - 1;
    int recent = wave.length - RECENT;
    float jump = Math.max(largest(wave, recent, last), -least(wave, recent, last));
    float rough = roughness(recent, last);
    float roughBefore = roughness(1, recent - 1);
    float unit = (float) Math.sqrt(filters.slopeBackground(lane));
    float polarity = filters.slope().at(Math.max(0, openAtTick[lane]))[lane] < 0 ? -1 : 1;
    float sum = 0;
    for (int i = 0; i <= last; i++) {
      sum += polarity * wave[i] / unit;
      wave[i] = sum;
    }
    float low = Math.min(0, least(wave, 0, last - 2 * RECENT));
    float high = Math.max(0, largest(wave, 0, last - 2 * RECENT));
    float top = largest(wave, last - RECENT - RECENT / 2, last);
    float height = top - least(wave, last - RECENT - RECENT / 2, last);
    out.putLog("height", height);
    out.putLog(
        "height_over_level", height * unit / (float) Math.sqrt(filters.levelBackground(lane)));
    out.putLog("slope_over_level", filters.slopeBackground(lane) / filters.levelBackground(lane));
    out.putLog("slope", powers[lane]);
    out.put("under_top", (top - wave[last]) / height);
    for (int back : SHAPE_SAMPLES) {
      out.put("since", back, (wave[last] - wave[last - back]) / height);
    }
    out.putLog("range_before", (high - low) / height);
    out.putLog("jump", jump / unit / height);
    out.putLog("roughness", rough / (unit * unit * height * height));
    out.putLog("roughness_before", roughBefore / (unit * unit * height * height));
    out.putLog("roughness_rise", rough / roughBefore);
    return out.finish();
  }

  private float roughness(int first, int last) {
    float sum = 0;
    for (int i = first; i <= last; i++) {
      float bend = wave[i] - wave[i - 1];
      sum += bend * bend;
    }
    return sum;
  }
}
