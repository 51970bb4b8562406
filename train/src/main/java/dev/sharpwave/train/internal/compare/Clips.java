package dev.sharpwave.train.internal.compare;

import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.train.MarkedRecording;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The raw signal around some spots, and each channel's deviation, from one pass over a file. */
final class Clips {
  private final List<Spot> spots;
  private final long[] firstFrames;
  private final float[][] clipsUv;
  private final long[] counts;
  private final double[] meansUv;
  private final double[] squaresUv2;
  private float[] derived = new float[0];
  private long frame;

  Clips(MarkedRecording recording, List<Spot> spots, ClipFeatures shape) throws IOException {
    this.spots = spots;
    double rateHz = recording.channels().sampleRateHz();
    firstFrames =
        spots.stream()
            .mapToLong(spot -> Math.round(spot.centreSeconds() * rateHz) - shape.leadSamples())
            .toArray();
    clipsUv = new float[spots.size()][shape.clipSamples()];
    for (float[] clip : clipsUv) {
      Arrays.fill(clip, Float.NaN);
    }
    int channels = recording.channels().channelCount();
    counts = new long[channels];
    meansUv = new double[channels];
    squaresUv2 = new double[channels];
    try (Recording opened = recording.open()) {
      Derivation montage = Derivation.of(opened.signal(), recording.montage());
      Playback.play(opened, (chunk, frames) -> add(montage, chunk, frames), gap -> frame += gap);
    }
  }

  /** Whether a spot's clip misses every gap and fault, and both ends of the recording. */
  boolean isWhole(int spot) {
    for (float sampleUv : clipsUv[spot]) {
      if (!isSound(sampleUv)) {
        return false;
      }
    }
    return true;
  }

  float[] clipUv(int spot) {
    return clipsUv[spot];
  }

  /** Over the whole recording. */
  double deviationUv(int channel) {
    return Math.sqrt(squaresUv2[channel] / (double) counts[channel]);
  }

  private void add(Derivation montage, float[] chunk, int frames) {
    int channels = counts.length;
    if (derived.length < frames * channels) {
      derived = new float[frames * channels];
    }
    montage.apply(chunk, 0, frames, derived);
    for (int i = 0; i < frames * channels; i++) {
      measure(i % channels, derived[i]);
    }
    for (int s = 0; s < clipsUv.length; s++) {
      long end = Math.min(frame + frames, firstFrames[s] + clipsUv[s].length);
      for (long at = Math.max(frame, firstFrames[s]); at < end; at++) {
        clipsUv[s][(int) (at - firstFrames[s])] =
            derived[(int) (at - frame) * channels + spots.get(s).channel()];
      }
    }
    frame += frames;
  }

  /** Welford's update, which a large offset does not upset. */
  private void measure(int channel, float sampleUv) {
    if (isSound(sampleUv)) {
      counts[channel]++;
      double stepUv = sampleUv - meansUv[channel];
      meansUv[channel] += stepUv / (double) counts[channel];
      squaresUv2[channel] += stepUv * (sampleUv - meansUv[channel]);
    }
  }

  private static boolean isSound(float sampleUv) {
    return Math.abs(sampleUv) < Derivation.LARGEST_UV;
  }
}
