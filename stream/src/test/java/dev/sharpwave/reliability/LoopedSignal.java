package dev.sharpwave.reliability;

import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.simulate.Simulator;

/** A simulated minute, to be played round and round. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LoopedSignal(SignalSpec signal, float[] samples, int frames) {
  static LoopedSignal of(double rateHz, int channels, int seconds) {
    Simulator patient =
        Simulator.builder().seed(7).sampleRateHz(rateHz).channels(channels).snrDb(10, 25).build();
    int frames = (int) (rateHz * seconds);
    float[] samples = new float[frames * channels];
    patient.read(samples, frames);
    return new LoopedSignal(patient.signal(), samples, frames);
  }

  /** Copies one frame to the start of an output frame, repeating its channels to fill the width. */
  void copy(long frame, float[] out, int at, int width) {
    int channels = signal.channelCount();
    for (int c = 0; c < width; c += channels) {
      System.arraycopy(
          samples, (int) (frame % frames) * channels, out, at + c, Math.min(channels, width - c));
    }
  }
}
