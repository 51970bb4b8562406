package dev.sharpwave.train.internal.augment;

import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.signal.internal.ScalpSite;
import dev.sharpwave.signal.internal.ScalpSites;
import dev.sharpwave.simulate.internal.RandomDraws;
import dev.sharpwave.simulate.internal.ResonantNoise;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import uk.me.berndporr.iirj.Butterworth;

/** Changes a copy of a clip from some time on, with random sizes and places on the head. */
final class Overlay {
  final RandomDraws draws;
  final double rateHz;

  /** The usual size of the EEG between neighbouring electrodes. */
  final double usualUv;

  private final Clip clip;
  private final float[] samples;
  private final int channels;
  private final int firstFrame;
  private final int endFrame;

  Overlay(Clip clip, double fromSeconds, double toSeconds, RandomDraws draws) {
    this.clip = clip;
    this.draws = draws;
    samples = clip.samples().clone();
    channels = clip.signal().channelCount();
    rateHz = clip.signal().sampleRateHz();
    firstFrame = (int) (fromSeconds * rateHz);
    endFrame = (int) Math.min(clip.frames(), toSeconds * rateHz);
    usualUv = new Median().evaluate(clip.between(0, 30).paired().usualUv());
  }

  Clip result() {
    return clip.with(samples);
  }

  int channels() {
    return channels;
  }

  double seconds() {
    return (endFrame - firstFrame) / rateHz;
  }

  /** Each channel's share of a source somewhere on the head: from one electrode to all of them. */
  double[] field() {
    return field(
        draws.between(-1, 1), draws.between(-1, 1), draws.logUniform(0.3, 2), draws.chance(0.4));
  }

  double[] fieldAt(double x, double y, double reach) {
    return field(x, y, reach, false);
  }

  private double[] field(double x, double y, double reach, boolean scattered) {
    double share = draws.chance(0.5) ? 1 : draws.between(0.2, 1);
    double[] weights = new double[channels];
    for (int c = 0; c < channels; c++) {
      Optional<ScalpSite> site = ScalpSite.named(ScalpSites.modern(clip.signal().labels().get(c)));
      weights[c] =
          site.isPresent() && !scattered
              ? site.get().pickup(x, y, reach)
              : draws.chance(share) ? draws.sign() * draws.logUniform(0.4, 1) : 0;
    }
    weights[(int) draws.between(0, channels)] += 0.05;
    double largest = Arrays.stream(weights).map(Math::abs).max().orElseThrow();
    return Arrays.stream(weights).map(weight -> weight / largest).toArray();
  }

  /** Weights that change steadily from one side of the head to the other, as a far source's do. */
  double[] gradient() {
    double angle = draws.between(0, 2 * Math.PI);
    double shared = draws.between(0, 0.8);
    return clip.signal().labels().stream()
        .mapToDouble(
            label ->
                ScalpSite.named(ScalpSites.modern(label))
                    .map(
                        site -> site.x() * StrictMath.cos(angle) + site.y() * StrictMath.sin(angle))
                    .orElse(0.0))
        .map(along -> shared + (1 - shared) * along)
        .toArray();
  }

  /** The same weight for every channel. */
  double[] everywhere() {
    double[] weights = new double[channels];
    Arrays.fill(weights, 1);
    return weights;
  }

  /** A gain by time that rises from 0 to 1 within some seconds, and falls as fast at the end. */
  DoubleUnaryOperator ramp(double riseSeconds) {
    return t ->
        Math.min(1, Math.min(t, endFrame == clip.frames() ? t : seconds() - t) / riseSeconds);
  }

  /** Noise within a band, with a root mean square of about one. Each call gives the next sample. */
  DoubleUnaryOperator noise(double lowHz, double highHz) {
    double topHz = Math.min(highHz, 0.47 * rateHz);
    BandPass band = new BandPass(lowHz, topHz, 2, rateHz, 1);
    double gain = Math.sqrt(rateHz / 2 / (topHz - lowHz));
    float[] row = new float[1];
    return t -> {
      row[0] = (float) (gain * draws.noise());
      band.step(row, row);
      return row[0];
    };
  }

  /** An amplifier's high-pass, from each sample to the filtered one. */
  DoubleUnaryOperator highPass(double hz) {
    Butterworth filter = new Butterworth();
    filter.highPass(2, rateHz, hz);
    return filter::filter;
  }

  /** Adds one waveform, given in microvolts by seconds, to every channel by its weight. */
  void add(double[] weights, DoubleUnaryOperator uv) {
    for (int frame = firstFrame; frame < endFrame; frame++) {
      double value = uv.applyAsDouble((frame - firstFrame) / rateHz);
      for (int c = 0; c < channels; c++) {
        samples[frame * channels + c] += (float) (weights[c] * value);
      }
    }
  }

  /** Adds noise of its own to each channel, whose size follows an envelope. */
  void addNoise(double[] weights, double lowHz, double highHz, DoubleUnaryOperator uv) {
    double topHz = Math.min(highHz, 0.47 * rateHz);
    BandPass band = new BandPass(lowHz, topHz, 2, rateHz, channels);
    double gain = Math.sqrt(rateHz / 2 / (topHz - lowHz));
    float[] row = new float[channels];
    for (int frame = firstFrame; frame < endFrame; frame++) {
      double size = gain * uv.applyAsDouble((frame - firstFrame) / rateHz);
      for (int c = 0; c < channels; c++) {
        row[c] = (float) draws.noise();
      }
      band.step(row, row);
      for (int c = 0; c < channels; c++) {
        samples[frame * channels + c] += (float) (size * weights[c] * row[c]);
      }
    }
  }

  /** Multiplies the recording's own waves within a band by one more than a gain. */
  void boost(double lowHz, double highHz, DoubleUnaryOperator gain) {
    BandPass band = new BandPass(lowHz, Math.min(highHz, 0.47 * rateHz), 1, rateHz, channels);
    float[] row = new float[channels];
    for (int frame = 0; frame < endFrame; frame++) {
      System.arraycopy(samples, frame * channels, row, 0, channels);
      band.step(row, row);
      double extra = frame < firstFrame ? 0 : gain.applyAsDouble((frame - firstFrame) / rateHz);
      for (int c = 0; c < channels; c++) {
        samples[frame * channels + c] += (float) (extra * row[c]);
      }
    }
  }

  /** Replaces each sample of the weighted channels by a function of the time and its value. */
  void change(double[] weights, DoubleBinaryOperator newUv) {
    for (int i = firstFrame * channels; i < endFrame * channels; i++) {
      int frame = i / channels - firstFrame;
      if (weights[i % channels] != 0) {
        samples[i] = (float) newUv.applyAsDouble(frame / rateHz, samples[i]);
      }
    }
  }

  /** A gain by time that is 1 during spells and 0 between them. Times must not fall. */
  DoubleUnaryOperator spells(double onSeconds, double offSeconds) {
    double[] until = {onSeconds * draws.logUniform(0.5, 2), 1};
    return t -> {
      if (t >= until[0]) {
        until[1] = 1 - until[1];
        until[0] = t + (until[1] > 0 ? onSeconds : offSeconds) * draws.logUniform(0.5, 2);
      }
      return until[1];
    };
  }

  /** The cycles so far of a rhythm whose pace wavers by a share. Ask once for each frame. */
  DoubleUnaryOperator cycles(double hz, double waver) {
    ResonantNoise pace = new ResonantNoise(draws.fork(), draws.logUniform(0.1, 1), 0.7, rateHz);
    double[] cycles = {0};
    return t -> cycles[0] += hz * (1 + waver * pace.next()) / rateHz;
  }

  /** A gain by time that wavers about 1 by a share. Ask once for each frame. */
  DoubleUnaryOperator swell(double share) {
    ResonantNoise noise = new ResonantNoise(draws.fork(), draws.logUniform(0.1, 0.6), 0.7, rateHz);
    return t -> Math.max(0, 1 + share * noise.next());
  }
}
