package dev.sharpwave.detect.internal.hfo;

import dev.sharpwave.detect.internal.bank.Envelope;
import dev.sharpwave.detect.internal.bank.FineSlope;
import dev.sharpwave.detect.internal.bank.SignalBank;
import dev.sharpwave.detect.internal.bank.WhitenedMap;
import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.feature.internal.Band;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.List;

/** Describes the first milliseconds of a rise in an HFO band, for the provisional notice. */
final class OnsetFeatures {
  /** Ticks of envelope that it reads. */
  private static final int TICKS = 8;

  private static final int HOPS = 10;

  private static final int RECENT = 24;

  private final Envelope ripple;
  private final Envelope fastRipple;
  private final WhitenedMap map;
  private final FineSlope slope;
  private final float[] recent = new float[RECENT];
  private final FeatureVector out = new FeatureVector();
  private final SeparateSteps steps = new SeparateSteps(this::envelopes, this::waveform);
  private int lane;
  private float power;

  OnsetFeatures(SignalBank bank) {
    ripple = bank.envelope(Band.RIPPLE);
    fastRipple = bank.envelope(Band.FAST_RIPPLE);
    ripple.powers().keep(TICKS);
    fastRipple.powers().keep(TICKS);
    map = bank.map().keep(HOPS);
    slope = bank.fineSlope(RECENT);
    out.shapeBy(() -> extract(0, 0));
  }

  List<String> names() {
    return out.names();
  }

  /**
   * One lane's features at the newest analysis sample, which begins a tick; until the next call.
   */
  float[] extract(int lane, long sample) {
    this.lane = lane;
    steps.run(sample);
    return out.finish();
  }

  private void envelopes(long sample) {
    long tick = sample / AnalysisClock.TICK;
    float low = ripple.powers().at(tick)[lane];
    float high = fastRipple.powers().at(tick)[lane];
    out.putLog("ripple", low);
    out.putLog("fast_ripple", high);
    out.putLog("fast_over_ripple", high / low);
    Envelope leader = high > low ? fastRipple : ripple;
    float now = Math.max(low, high);
    for (int ago = 1; ago < TICKS - 1; ago++) {
      out.putLog("rise", ago, now / leader.powers().at(tick - ago)[lane]);
    }
    long hop = sample / AnalysisClock.HOP;
    float before = 0;
    for (int ago = 2; ago < HOPS; ago++) {
      before += map.mean(lane, hop - ago) / 8;
    }
    out.putLog("wide_before", before);
    out.putLog("wide_now", map.mean(lane, hop));
    out.putLog("spike_band", Math.max(map.at(lane, hop, 1), map.at(lane, hop, 2)));
    power = now * leader.background(lane);
  }

  /** An oscillation that is setting in still grows, and is predicted by its last two samples. */
  private void waveform(long sample) {
    slope.gatherUpTo(lane, sample, recent);
    float scale = 1 / (float) Math.sqrt(power);
    float drift = 0;
    for (int i = 0; i < RECENT - 1; i++) {
      drift += scale * recent[i];
      recent[i] = scale * (recent[i + 1] - recent[i]);
    }
    float energy = 1e-12f;
    float newest = 0;
    float largest = 0;
    float neighbours = 1e-12f;
    float cross = 0;
    for (int i = 1; i < RECENT - 2; i++) {
      float around = recent[i - 1] + recent[i + 1];
      float square = recent[i] * recent[i];
      energy += square;
      newest += i >= RECENT - 7 ? square : 0;
      largest = Math.max(largest, square);
      neighbours += around * around;
      cross += around * recent[i];
    }
    out.putLog("drift", Math.abs(drift));
    out.putLog("bend", energy);
    out.put("newest_share", newest / energy);
    out.put("crest", largest / energy);
    out.put("pitch", cross / energy);
    out.putLog("unpredicted", (neighbours - cross * cross / energy) / energy);
  }
}
