package dev.sharpwave.train.internal.compare;

import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Excerpts;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The raw signal around some spots, and each channel's deviation, from one pass over a file. */
final class WindowSignals {

  private final float[][] clipsUv;
  private final long[] counts;
  private final double[] meansUv;
  private final double[] squaresUv2;

  WindowSignals(MarkedFile recording, List<WindowPlace> spots, ClipFeatures shape)
      throws IOException {

    double rateHz = recording.channels().sampleRateHz();
    List<Excerpts.Place> places = new ArrayList<>();
    for (WindowPlace spot : spots) {
      long first = Math.round(spot.centreSeconds() * rateHz) - shape.leadSamples();
      places.add(new Excerpts.Place(spot.channel(), first, shape.clipSamples()));
    }
    int channels = recording.channels().channelCount();
    counts = new long[channels];
    meansUv = new double[channels];
    squaresUv2 = new double[channels];
    try (Recording opened = recording.open()) {
      Derivation montage = Derivation.of(opened.signal(), recording.montage());
      clipsUv = Excerpts.read(opened, montage, places, this::measure);
    }
  }

  /** Whether a spot's clip misses every gap and fault, and both ends of the recording. */
  boolean isWhole(int spot) {
    return Excerpts.isWhole(clipsUv[spot]);
  }

  float[] clipUv(int spot) {
    return clipsUv[spot];
  }

  /** Over the whole recording. */
  double deviationUv(int channel) {
    return Math.sqrt(squaresUv2[channel] / (double) counts[channel]);
  }

  private void measure(float[] derived, int frames) {
    for (int i = 0; i < frames * counts.length; i++) {
      measure(i % counts.length, derived[i]);
    }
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
