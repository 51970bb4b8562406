package dev.sharpwave.simulate.internal;

import java.util.ArrayList;
import java.util.List;
import uk.me.berndporr.iirj.Butterworth;

/** Plants simulated spikes in a real scalp recording. */
public final class SpikeOverlay {
  private SpikeOverlay() {}

  /** Adds spikes to every channel of interleaved samples, and returns them. */
  public static List<Planted> plant(float[] samples, int channels, double rateHz, long seed) {
    Dice dice = new Dice(seed);
    int frames = samples.length / channels;
    List<Planted> planted = new ArrayList<>();
    for (int c = 0; c < channels; c++) {
      double rmsUv = rmsUv(samples, channels, c, rateHz);
      Canvas canvas = new Canvas(rateHz);
      Discharges discharges = new Discharges(dice, canvas);
      // Blunted as the recording was, or sharpness alone would give the planted spikes away.
      Butterworth lowPass = new Butterworth();
      lowPass.lowPass(4, rateHz, dice.scale(30, 70));
      double next = dice.between(3, 160);
      for (int frame = 0; frame < frames; frame++) {
        if (frame >= (next - 1) * rateHz) {
          double width = dice.scale(0.018, 0.055);
          discharges.spike(next, dice.sign() * dice.scale(6, 16) * rmsUv, width);
          planted.add(new Planted(c, next - 0.03, 0.08, "spike", null, Double.NaN));
          next += dice.between(1, 200);
        }
        samples[frame * channels + c] += (float) lowPass.filter(canvas.take(frame));
      }
    }
    return planted;
  }

  private static double rmsUv(float[] samples, int channels, int channel, double rateHz) {
    Butterworth highPass = new Butterworth();
    highPass.highPass(2, rateHz, 2);
    double squares = 0;
    for (int i = channel; i < samples.length; i += channels) {
      double uv = highPass.filter(samples[i] - samples[channel]);
      squares += uv * uv;
    }
    return Math.sqrt(squares * channels / samples.length);
  }
}
