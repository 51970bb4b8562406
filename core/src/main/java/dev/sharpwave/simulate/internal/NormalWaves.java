package dev.sharpwave.simulate.internal;

/**
 * The sharp waves of healthy cortex, for training to learn from. Each stands out from the
 * background, but hardly from its own company.
 */
final class NormalWaves {
  private final RandomDraws draws;
  private final WaveformBuffer waveforms;
  private final Background background;
  private final Discharges shapes;

  NormalWaves(RandomDraws draws, WaveformBuffer waveforms, Background background) {
    this.draws = draws;
    this.waveforms = waveforms;
    this.background = background;
    shapes = new Discharges(draws, waveforms);
  }

  /** Draws something from {@code at} on, and returns how long it lasts. */
  double plant(double at) {
    double pick = draws.between(0, 1);
    return pick < 0.3
        ? arches(at)
        : pick < 0.55 ? burst(at) : pick < 0.92 ? sleepWave(at) : blips(at);
  }

  /** Mu, wickets or a spindle: waves that are sharp on one side, and of uneven sizes. */
  private double arches(double at) {
    double period = 1 / draws.between(6, 15);
    double width = period * draws.between(0.28, 0.5);
    double uv = draws.sign() * draws.between(5, 17) * background.rmsAtWidthUv(width);
    double bluntness = draws.between(1.4, 2.4);
    int count = (int) draws.logUniform(3, 14);
    double next = at + period;
    for (int i = 0; i < count; i++) {
      double size =
          uv * Math.sqrt(StrictMath.sin(Math.PI * (i + 0.5) / count)) * draws.logUniform(0.5, 1.6);
      shapes.peak(next, size, width, bluntness);
      shapes.bump(next + period / 2, -size * draws.between(0.2, 0.7), period / 2);
      next += period * draws.between(0.8, 1.25);
    }
    return next - at;
  }

  /** A moment of irregular theta, alpha or beta, whose largest wave may be twice the others. */
  private double burst(double at) {
    double seconds = draws.logUniform(0.3, 1.5);
    double hz = draws.logUniform(6, 28);
    double uv = draws.between(2, 6) * background.rmsUv(0.6 * hz, 90);
    var noise = new ResonantNoise(draws.fork(), hz, draws.logUniform(1, 4), waveforms.rateHz());
    waveforms.draw(at, 0, seconds, t -> uv * StrictMath.sin(Math.PI * t / seconds) * noise.next());
    return seconds;
  }

  /** A vertex wave or the sharp start of a K-complex, often within a spindle. */
  private double sleepWave(double at) {
    double width = draws.logUniform(0.028, 0.11);
    double uv = draws.sign() * draws.between(7, 18) * background.rmsAtWidthUv(width);
    double peak = at + 0.4;
    shapes.peak(peak, uv, width, draws.between(1.6, 2.4));
    shapes.bump(
        peak + draws.sign() * width * draws.between(0.8, 1.4),
        -uv * draws.between(0, 0.6),
        1.3 * width);
    for (int slow = (int) draws.between(0, 3); slow > 0; slow--) {
      shapes.bump(
          peak + draws.between(-0.25, 0.35),
          uv * draws.between(-1.5, 1.5),
          draws.logUniform(0.12, 0.4));
    }
    if (draws.chance(0.6)) {
      shapes.oscillation(
          peak + draws.between(-0.3, 0.3),
          draws.between(0.4, 1),
          draws.between(8, 16),
          Math.abs(uv) * draws.between(0.08, 0.22),
          0);
    }
    return 0.9;
  }

  /** Small blips at a steady pace, such as a pulse leaves. */
  private double blips(double at) {
    double width = draws.logUniform(0.012, 0.04);
    double period = draws.between(0.3, 1);
    double uv = draws.sign() * draws.between(6, 12) * background.rmsAtWidthUv(width);
    for (int i = 0; i < 3; i++) {
      shapes.peak(at + 0.1 + i * period, uv, width, 2);
    }
    return 2 * period + 0.2;
  }
}
