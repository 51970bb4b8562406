package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.dsp.internal.BandPass;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.ChannelLabels;
import dev.sharpwave.signal.internal.Derivation;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A short scalp recording in memory, and the ways in which training varies it. */
final class Clip {
  private static final double FADE_SECONDS = 1;

  final SignalSpec signal;
  final float[] samples;

  /** When its seizure begins, which lasts to its end; infinite if it has none. */
  final double onsetSeconds;

  private Clip(SignalSpec signal, float[] samples, double onsetSeconds) {
    this.signal = signal;
    this.samples = samples;
    this.onsetSeconds = onsetSeconds;
  }

  static Clip read(Path file, double onsetSeconds) throws IOException {
    try (Recording recording = Recording.open(file)) {
      int channels = recording.signal().channelCount();
      FloatBuffer all = FloatBuffer.allocate(Math.toIntExact(recording.frameCount() * channels));
      Playback.play(recording, (chunk, frames) -> all.put(chunk, 0, frames * channels), gap -> {});
      return new Clip(recording.signal(), all.array(), onsetSeconds);
    }
  }

  int frames() {
    return samples.length / signal.channelCount();
  }

  double seconds() {
    return frames() / signal.sampleRateHz();
  }

  Clip between(double fromSeconds, double toSeconds) {
    float[] part =
        Arrays.copyOfRange(samples, index(fromSeconds), index(Math.min(seconds(), toSeconds)));
    return new Clip(
        signal,
        part,
        toSeconds <= onsetSeconds ? Double.POSITIVE_INFINITY : onsetSeconds - fromSeconds);
  }

  /** Played faster or slower, which moves every rhythm. */
  Clip atTempo(double tempo) {
    return new Clip(
        SignalSpec.of(tempo * signal.sampleRateHz(), signal.labels()),
        samples,
        onsetSeconds / tempo);
  }

  /** In a montage of those EEG channels whose labels match a pattern. */
  Clip in(Montage montage, String labels) {
    Derivation derivation =
        Derivation.of(
            signal, montage, label -> ChannelLabels.isEeg(label) && label.matches(labels));
    float[] derived = new float[frames() * derivation.output().channelCount()];
    derivation.apply(samples, 0, frames(), derived);
    return new Clip(derivation.output(), derived, onsetSeconds);
  }

  /** This background, cross-faded into another take of the same channels. */
  Clip then(Clip next) {
    int overlap = index(FADE_SECONDS);
    int start = samples.length - overlap;
    float[] joined = Arrays.copyOf(samples, start + next.samples.length);
    for (int i = 0; i < next.samples.length; i++) {
      float share = Math.min(1, (float) i / overlap);
      joined[start + i] = (1 - share) * joined[start + i] + share * next.samples[i];
    }
    return new Clip(signal, joined, seconds() - FADE_SECONDS + next.onsetSeconds);
  }

  /** With a band growing up to some times its size for a while, again and again. */
  Clip waxing(double lowHz, double highHz, double mostGain, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int channels = signal.channelCount();
    double rateHz = signal.sampleRateHz();
    BandPass band = new BandPass(lowHz, highHz, 1, rateHz, channels);
    float[] row = new float[channels];
    float[] changed = samples.clone();
    double wanted = 0;
    double added = 0;
    double nextChange = random.nextDouble(15, 40) * rateHz;
    for (int frame = 0; frame < frames(); frame++) {
      if (frame > nextChange) {
        wanted = wanted > 0 ? 0 : random.nextDouble(0.4, 1) * (mostGain - 1);
        nextChange += random.nextDouble(15, 40) * rateHz;
      }
      added += (wanted - added) / rateHz;
      System.arraycopy(samples, frame * channels, row, 0, channels);
      band.step(row, row);
      for (int c = 0; c < channels; c++) {
        changed[frame * channels + c] += (float) (added * row[c]);
      }
    }
    return new Clip(signal, changed, onsetSeconds);
  }

  private int index(double seconds) {
    return (int) Math.round(seconds * signal.sampleRateHz()) * signal.channelCount();
  }
}
