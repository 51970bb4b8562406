package dev.sharpwave.simulate.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.feature.internal.Band;
import java.util.List;

/**
 * Simulates one HFO, in the middle of a short stretch of background.
 *
 * <p>The paper's tones are 6 to 14 cycles of 85, 105, 200, 350 or 450 Hz, and its spikes are
 * triangles of 20 to 70 ms. A spike peaks at 5 to 15 times the background's RMS, within 20 ms of
 * the HFO.
 */
public final class HfoExample {
  /** The paper's 512 Hz cannot carry its own tones of 350 and 450 Hz. */
  public static final double RATE_HZ = 2000;

  private static final double SECONDS = 0.42;
  private static final double DRAWN_AT_SECONDS = 1;
  private static final double[] RIPPLE_TONES_HZ = {85, 105, 200};
  private static final double[] FAST_TONES_HZ = {350, 450};

  private HfoExample() {}

  /**
   * Draws a subtype, such as {@code spike+ripple}.
   *
   * @param varied false for the five tones of Sadek et al. on triangular spikes, at 5 to 20 dB;
   *     true for any frequency, chirps, and spikes from sharp to blunt, at 0 to 20 dB
   */
  public static float[] of(String subtype, boolean varied, long seed) {
    if (!subtype.matches("(spike\\+)?(ripple|fast_ripple|ripple\\+fast_ripple)")) {
      throw new IllegalArgumentException(
          "'" + subtype + "' is not a subtype; they run from ripple to spike+ripple+fast_ripple");
    }
    List<String> parts = List.of(subtype.split("\\+", -1));
    var draws = new RandomDraws(seed);
    var background = new Background(draws.fork(), RATE_HZ, false);
    var waveforms = new WaveformBuffer(RATE_HZ);
    var shapes = new Shapes(draws, waveforms, background, varied);
    double snrDb = draws.between(varied ? 0 : 5, 20);
    // A detector does not find an event's middle exactly.
    double at = DRAWN_AT_SECONDS + draws.between(-0.01, 0.01);
    if (parts.contains(Band.RIPPLE.label())) {
      shapes.burst(
          at, varied ? draws.logUniform(85, 235) : pick(draws, RIPPLE_TONES_HZ), 80, 250, snrDb);
    }
    if (parts.contains(Band.FAST_RIPPLE.label())) {
      double hz = varied ? draws.logUniform(265, 480) : pick(draws, FAST_TONES_HZ);
      shapes.burst(at + draws.between(-0.008, 0.008), hz, 250, 500, snrDb);
    }
    if (parts.contains(EventKind.SPIKE.label())) {
      shapes.spike(at + draws.between(-0.02, 0.02));
    }
    float[] microvolts = new float[(int) Math.round(SECONDS * RATE_HZ)];
    long first = Math.round((DRAWN_AT_SECONDS - SECONDS / 2) * RATE_HZ);
    for (int i = 0; i < microvolts.length; i++) {
      microvolts[i] = (float) (background.next() + waveforms.take(first + i));
    }
    return microvolts;
  }

  private static double pick(RandomDraws draws, double[] values) {
    return values[(int) draws.between(0, values.length)];
  }

  private record Shapes(
      RandomDraws draws, WaveformBuffer waveforms, Background background, boolean varied) {
    void burst(double at, double hz, double lowHz, double highHz, double snrDb) {
      double seconds = Math.min(0.12, draws.between(6, 14) / hz);
      double rmsUv = background.rmsUv(lowHz, highHz) * StrictMath.pow(10, snrDb / 20);
      if (varied) {
        new Discharges(draws, waveforms).oscillation(at, seconds, hz, rmsUv, 0);
        return;
      }
      // A tone under a Hann window has 3/16 of its peak's square as its mean square.
      double peakUv = rmsUv / Math.sqrt(3.0 / 16);
      double phase = draws.between(0, 2 * Math.PI);
      waveforms.draw(
          at,
          -seconds / 2,
          seconds / 2,
          t ->
              peakUv
                  * StrictMath.pow(StrictMath.cos(Math.PI * t / seconds), 2)
                  * StrictMath.sin(2 * Math.PI * hz * t + phase));
    }

    void spike(double at) {
      double uv = draws.sign() * draws.between(5, 15) * background.rmsUv(1, 70);
      double halfSeconds = draws.between(0.01, 0.035);
      if (varied) {
        new Discharges(draws, waveforms).spike(at, uv, halfSeconds);
      } else {
        waveforms.draw(at, -halfSeconds, halfSeconds, t -> uv * (1 - Math.abs(t) / halfSeconds));
      }
    }
  }
}
