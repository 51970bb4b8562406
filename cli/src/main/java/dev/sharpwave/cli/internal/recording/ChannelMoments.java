package dev.sharpwave.cli.internal.recording;

import dev.sharpwave.cli.internal.output.Console;
import dev.sharpwave.cli.internal.output.Progress;
import dev.sharpwave.io.Recording;
import java.io.IOException;

/** The mean and root mean square of each channel's finite samples; NaN if it has none. */
final class ChannelMoments {
  private static final int CHUNK_SAMPLES = 1 << 17;

  private final long[] counts;
  private final double[] sums;
  private final double[] squares;

  private ChannelMoments(int channels) {
    counts = new long[channels];
    sums = new double[channels];
    squares = new double[channels];
  }

  static ChannelMoments of(Recording recording, Console console) throws IOException {
    ChannelMoments moments = new ChannelMoments(recording.signal().channelCount());
    float[] chunk = new float[CHUNK_SAMPLES];
    try (var progress = new Progress(console, "Reading")) {
      long done = 0;
      for (int frames; (frames = recording.read(chunk, chunk.length / moments.sums.length)) > 0; ) {
        moments.add(chunk, frames);
        done += frames + recording.skipGap();
        progress.accept((double) done / recording.frameCount());
      }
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
  }
}
