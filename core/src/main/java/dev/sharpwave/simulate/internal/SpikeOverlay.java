package dev.sharpwave.simulate.internal;

import java.util.ArrayList;
import java.util.List;
import uk.me.berndporr.iirj.Butterworth;

/** Plants simulated spikes in a real scalp recording. */
public final class SpikeOverlay {
  private SpikeOverlay() {}

  /** Adds spikes to every channel of interleaved samples, and returns them. */
  public static List<PlantedEvent> plant(float[] samples, int channels, double rateHz, long seed) {
    RandomDraws draws = new RandomDraws(seed);
    int frames = samples.length / channels;
    List<PlantedEvent> planted = new ArrayList<>();
    for (int c = 0; c < channels; c++) {
      double rmsUv = rmsUv(samples, channels, c, rateHz);
      WaveformBuffer waveforms = new WaveformBuffer(rateHz);
      Discharges discharges = new Discharges(draws, waveforms);
      // Blunted as the recording was, or sharpness alone would give the planted spikes away.
      Butterworth lowPass = new Butterworth();
      lowPass.lowPass(4, rateHz, draws.logUniform(30, 70));
      double next = draws.between(3, 160);
      for (int frame = 0; frame < frames; frame++) {
        if (frame >= (next - 1) * rateHz) {
          double width = draws.logUniform(0.018, 0.055);
          discharges.spike(next, draws.sign() * draws.logUniform(6, 16) * rmsUv, width);
          planted.add(new PlantedEvent(c, next - 0.03, 0.08, "spike", null, Double.NaN));
          next += draws.between(1, 200);
        }
        samples[frame * channels + c] += (float) lowPass.filter(waveforms.take(frame));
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
