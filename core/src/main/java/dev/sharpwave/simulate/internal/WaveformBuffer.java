package dev.sharpwave.simulate.internal;

import java.util.function.DoubleUnaryOperator;

/** The next few seconds of one channel's events, waiting to be added to its background. */
final class WaveformBuffer {
  /** How far ahead of the present a waveform may reach. */
  static final double SPAN_SECONDS = 5;

  private final double rateHz;
  private final float[] ahead;

  WaveformBuffer(double rateHz) {
    this.rateHz = rateHz;
    ahead = new float[(int) Math.ceil(SPAN_SECONDS * rateHz)];
  }

  double rateHz() {
    return rateHz;
  }

  /** Adds a waveform, given in microvolts by seconds from {@code at}, asked in order of time. */
  void draw(double at, double from, double to, DoubleUnaryOperator waveform) {
    for (long frame = (long) Math.ceil((at + from) * rateHz); frame < (at + to) * rateHz; frame++) {
      ahead[(int) (frame % ahead.length)] += (float) waveform.applyAsDouble(frame / rateHz - at);
    }
  }

  /** Removes and returns what was drawn at the present frame. */
  double take(long frame) {
    int index = (int) (frame % ahead.length);
    float uv = ahead[index];
    ahead[index] = 0;
    return uv;
  }
}
