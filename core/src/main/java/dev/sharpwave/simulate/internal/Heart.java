package dev.sharpwave.simulate.internal;

/** P, QRS and T waves at a pace that follows the breath, with R waves of height one. */
final class Heart {
  private static final double LEAD_SECONDS = 0.5;
  private static final double BREATH_HZ = 0.25;

  private final RandomDraws draws;
  private final WaveformBuffer waveforms;
  private final Discharges waves;
  private final double periodSeconds;
  private double nextSeconds = LEAD_SECONDS;

  Heart(RandomDraws draws, double rateHz) {
    this.draws = draws;
    waveforms = new WaveformBuffer(rateHz);
    waves = new Discharges(draws, waveforms);
    periodSeconds = 60 / draws.between(58, 88);
  }

  double next(long frame) {
    if (frame >= (nextSeconds - LEAD_SECONDS) * waveforms.rateHz()) {
      waves.bump(nextSeconds - 0.16, 0.1, 0.05);
      waves.bump(nextSeconds - 0.03, -0.12, 0.02);
      waves.bump(nextSeconds, 1, 0.028);
      waves.bump(nextSeconds + 0.032, -0.25, 0.024);
      waves.bump(nextSeconds + 0.26, 0.22, 0.1);
      double breath = StrictMath.sin(2 * Math.PI * BREATH_HZ * nextSeconds);
      nextSeconds += periodSeconds * (1 + 0.04 * breath + draws.between(-0.02, 0.02));
    }
    return waveforms.take(frame);
  }
}
