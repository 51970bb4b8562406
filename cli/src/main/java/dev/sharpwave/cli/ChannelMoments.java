package dev.sharpwave.cli;

import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import java.io.IOException;

/** The mean and root mean square of each channel's finite samples; NaN if it has none. */
final class ChannelMoments {
  private final long[] counts;
  private final double[] sums;
  private final double[] squares;
  private long frames;

  private ChannelMoments(int channels) {
    counts = new long[channels];
    sums = new double[channels];
    squares = new double[channels];
  }

  static ChannelMoments of(Recording recording, Console console) throws IOException {
    ChannelMoments moments = new ChannelMoments(recording.signal().channelCount());
    try (var progress = new Progress(console, "Reading", recording.frameCount())) {
      Playback.play(
          recording,
          (samples, count) -> {
            moments.add(samples, count);
            progress.advanceTo(moments.frames);
          },
          gap -> moments.frames += gap);
    }
    return moments;
  }

  double mean(int channel) {
    return sums[channel] / counts[channel];
  }

  /** About zero, so it includes the mean. */
  double rms(int channel) {
    return Math.sqrt(squares[channel] / counts[channel]);
  }

  private void add(float[] samples, int count) {
    for (int frame = 0; frame < count; frame++) {
      for (int c = 0; c < sums.length; c++) {
        double sample = samples[frame * sums.length + c];
        if (Double.isFinite(sample)) {
          counts[c]++;
          sums[c] += sample;
          squares[c] += sample * sample;
        }
      }
    }
    frames += count;
  }
}
