package dev.sharpwave.lsl;

import static org.assertj.core.api.Assertions.assertThat;

/** An exact number of frames, pulled in small pieces. */
final class Received {
  final float[] samples;
  final double[] timestamps;

  private Received(int frames, int channels) {
    samples = new float[frames * channels];
    timestamps = new double[frames];
  }

  static Received from(SignalInlet inlet, int frames) throws LslException, InterruptedException {
    int channels = inlet.signal().channelCount();
    Received received = new Received(frames, channels);
    float[] samples = new float[97 * channels];
    for (int done = 0; done < frames; ) {
      double[] stamps = new double[Math.min(97, frames - done)];
      int count = inlet.pull(samples, stamps, TransportContract.PATIENCE);
      assertThat(count).as("frames after the first %d", done).isPositive();
      System.arraycopy(samples, 0, received.samples, done * channels, count * channels);
      System.arraycopy(stamps, 0, received.timestamps, done, count);
      done += count;
    }
    return received;
  }
}
