package dev.sharpwave.detect.internal.spike;

import static dev.sharpwave.dsp.internal.Stretches.largest;
import static dev.sharpwave.dsp.internal.Stretches.least;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.bank.BankDesign;
import dev.sharpwave.detect.internal.bank.FineSlope;
import dev.sharpwave.detect.internal.bank.Wavelets;
import dev.sharpwave.detect.internal.engine.CandidateScorer;
import dev.sharpwave.detect.internal.engine.EventMerger;
import dev.sharpwave.detect.internal.engine.Scanner;
import dev.sharpwave.detect.internal.engine.Screen;
import dev.sharpwave.detect.internal.engine.TileContext;
import dev.sharpwave.detect.internal.frontend.LaneHealth;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.dsp.internal.Rows;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.FeatureVector;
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
  private static final int[] CHEAP_TICKS = {1, 3, 6, 10, 24};

  private final Wavelets wavelets;
  private final Rows ticks;
  private final Rows rows;
  private final int rowsPerTick;
  private final Screen screen;
  private final FineSlope slope;
  private final LaneHealth health;
  private final EventMerger merger;
  private final CandidateScorer scorer;
  private final FeatureVector out = new FeatureVector();
  private final float[] wave = new float[AnalysisClock.WINDOW];

  private final long[] openAtTick;
  private long followedToTick = -1;
  private long tick;
  private int screenedLane;

  RiseScanner(TileContext tile) {
    wavelets = tile.bank().wavelets();
    ticks = tile.bank().ticks().keep(CHEAP_TICKS[CHEAP_TICKS.length - 1]);
    rows = tile.bank().slope();
    rowsPerTick = tile.bank().rowsPerTick();
    slope = tile.bank().fineSlope(wave.length);
    health = tile.health();
    merger = tile.merger(EventKind.SPIKE);

    openAtTick = new long[tile.lanes()];
    Arrays.fill(openAtTick, Long.MIN_VALUE);
    out.shapeBy(() -> extract(0, 0));
    ClassifierRole role = ClassifierRole.early(EventKind.SPIKE);
    screen = new Screen(tile, role, this::putCheap);
    scorer = new CandidateScorer(tile, role, out.names());
  }

  @Override
  public void step(long present) {
    long sample = present * AnalysisClock.TICK;
    tick = present - BankDesign.TICK_LAG;
    float[] powers = wavelets.slopePower().at(tick);
    for (int lane = -1;
        (lane = ticks.kernels().firstAbove(powers, GATE_POWER, lane + 1)) < openAtTick.length; ) {
      openAtTick[lane] = tick;
      followedToTick = tick + FOLLOWED_TICKS;
    }
    boolean due = tick <= followedToTick && tick % TICKS_PER_LOOK == 0;
    for (int lane = 0; due && lane < openAtTick.length; lane++) {
      if (openAtTick[lane] >= tick - FOLLOWED_TICKS) {
        examine(lane, sample - LAG_SAMPLES, sample);
      }
    }
  }

  private void examine(int lane, long at, long newest) {
    screenedLane = lane;
    if (!health.searchable(lane, at)
        || merger.continues(lane, at - SpikeDetector.RISE_SAMPLES)
        || !screen.passes(lane, at, Float.NaN)) {
      return;
    }
    float vote = scorer.vote(extract(lane, newest), lane, at, Float.NaN);
    if (vote >= scorer.threshold()) {
      merger.announce(lane, at - SpikeDetector.RISE_SAMPLES, at + SpikeDetector.RISE_SAMPLES, vote);
    }
  }

  private float[] extract(int lane, long newest) {
    slope.gatherUpTo(lane, newest, wave);
    int last = wave.length - 1;
    int recent = wave.length - RECENT;
    float jump = Stretches.largestSize(wave, recent, last);

    float unit = (float) Math.sqrt(wavelets.slopeBackground(lane));
    float scale = polarity(lane) / unit;
    float sum = scale * wave[0];
    float rough = 0;
    float roughBefore = 0;
    float before = wave[0];
    wave[0] = sum;
    for (int i = 1; i <= last; i++) {
      if (i == recent) {
        roughBefore = rough;
        rough = 0;
      }
      rough += (wave[i] - before) * (wave[i] - before);
      before = wave[i];
      sum += scale * before;
      wave[i] = sum;
    }
    float low = Math.min(0, least(wave, 0, last - 2 * RECENT));
    float high = Math.max(0, largest(wave, 0, last - 2 * RECENT));
    float top = largest(wave, last - RECENT - RECENT / 2, last);
    float height = top - least(wave, last - RECENT - RECENT / 2, last);
    out.putLog("height", height);
    out.putLog(
        "height_over_level", height * unit / (float) Math.sqrt(wavelets.levelBackground(lane)));
    out.putLog("slope_over_level", wavelets.slopeBackground(lane) / wavelets.levelBackground(lane));
    out.putLog("slope", wavelets.slopePower().at(tick)[lane]);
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

  /** 1 if the wave was rising when the gate was last open, and -1 if it was falling. */
  private float polarity(int lane) {
    return ticks.at(Math.max(0, openAtTick[lane]))[lane] < 0 ? -1 : 1;
  }

  /** Puts the rough shape of the wave so far, from the ticks and the newest rows of the slope. */
  private void putCheap(FeatureVector cheap) {
    int lane = screenedLane;
    float polarity = polarity(lane);
    float scale = polarity / (float) Math.sqrt(wavelets.slopeBackground(lane));
    float fresh = 0;
    float travel = 0;
    long newest = (tick + BankDesign.TICK_LAG) * rowsPerTick;
    for (long row = tick * rowsPerTick + 1; row <= newest; row++) {
      fresh += scale * rows.at(row)[lane];
      travel += Math.abs(scale * rows.at(row)[lane]);
    }
    cheap.put("fresh_rise", fresh);
    cheap.put("fresh_travel", travel);
    float rise = 0;
    float highest = 0;
    int back = 0;
    for (int span : CHEAP_TICKS) {
      for (; back < span; back++) {
        float step = scale * ticks.at(tick - back)[lane];
        rise += step;
        travel += Math.abs(step);
      }
      highest = rise > highest ? rise : highest;
      cheap.put("rise_in", span, rise);
      cheap.put("travel_in", span, travel);
    }
    float height = highest + (fresh > 0 ? fresh : 0);
    cheap.put("rough_height", height);
    cheap.put("rough_directness", height / travel);
    cheap.put(
        "rough_height_over_level",
        height / Math.abs(scale) / (float) Math.sqrt(wavelets.levelBackground(lane)));
  }
}
