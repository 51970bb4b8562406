package dev.sharpwave.simulate.internal;

import dev.sharpwave.feature.internal.Band;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** What real depth recordings hold beside textbook events, for training to learn from. */
final class HardCases {
  /** Of a channel's happenings. */
  static final double SHARE = 0.26;

  static final double HUGE_SPIKE_SHARE = 0.1;

  private final int channel;
  private final RandomDraws draws;
  private final WaveformBuffer waveforms;
  private final Background background;
  private final Discharges shapes;
  private final Consumer<PlantedEvent> truth;

  HardCases(
      int channel,
      RandomDraws draws,
      WaveformBuffer waveforms,
      Background background,
      Consumer<PlantedEvent> truth) {
    this.channel = channel;
    this.draws = draws;
    this.waveforms = waveforms;
    this.background = background;
    this.truth = truth;
    shapes = new Discharges(draws, waveforms);
  }

  /** Draws something from {@code at} on, and returns how long it lasts. */
  double plant(double at) {
    double pick = draws.between(0, 1);
    return pick < 0.62
        ? pulses(at)
        : pick < 0.7 ? line(at) : pick < 0.86 ? rippleRun(at) : rippleOnLargeSpike(at);
  }

  /**
   * Up to a hundred times the size at which a spike stands out, and often with two equal phases.
   */
  void hugeSpike(double at, double standsOutUv, double width) {
    double uv = draws.sign() * Math.min(5000, standsOutUv * draws.logUniform(1, 100));
    if (draws.chance(0.4)) {
      shapes.spike(at, uv, width);
      return;
    }
    double bluntness = draws.chance(0.6) ? 2 : draws.between(1.2, 2.4);
    double lag = width * draws.between(0.6, 1.6);
    shapes.peak(at - lag / 2, uv, width, bluntness);
    shapes.peak(
        at + lag / 2, -uv * draws.between(0.5, 1.2), width * draws.logUniform(0.8, 2), bluntness);
    if (draws.chance(0.5)) {
      shapes.bump(
          at + draws.between(0.12, 0.25), uv * draws.between(-0.5, 0.5), draws.between(0.1, 0.22));
    }
  }

  /** Interference from a stimulator, a pump or a radio: a train of pulses of one shape. */
  private double pulses(double at) {
    double period = 1 / draws.logUniform(55, Math.min(270, waveforms.rateHz() / 5));
    double shortest = 1.01 / waveforms.rateHz();
    double width =
        Math.max(
            shortest,
            draws.chance(0.45)
                ? draws.logUniform(0.0003, 0.0012)
                : period * draws.between(0.12, 0.42));
    double jitter = draws.chance(0.5) ? 0 : draws.between(0, 0.35);
    double unevenness = draws.chance(0.5) ? 0 : draws.between(0, 0.4);
    double uv =
        draws.sign()
            * draws.logUniform(2.5, 40)
            * background.rmsUv(80, 500)
            * Math.sqrt(Math.max(1, 0.25 * period / width));
    DoubleUnaryOperator shape = pulseShape();
    int count = (int) draws.logUniform(3, 20);
    double next = at;
    for (int i = 0; i < count; i++) {
      double size = uv * (1 + draws.between(-unevenness, unevenness));
      waveforms.draw(next, 0, 2 * width, t -> size * shape.applyAsDouble(t / width));
      next += period * (1 + draws.between(-jitter, jitter));
    }
    return next - at;
  }

  /** By the time in widths, from 0 to 2. */
  private DoubleUnaryOperator pulseShape() {
    double pick = draws.between(0, 1);
    if (pick < 0.55) {
      return x -> x < 1 ? 1 : 0;
    } else if (pick < 0.7) {
      return x -> x < 1 ? 1 : -1;
    }
    return pick < 0.85 ? x -> StrictMath.exp(-2 * x) : x -> x / 2;
  }

  /** A machine's steady tone, switched on for a while. */
  private double line(double at) {
    double seconds = draws.logUniform(0.5, 2);
    double hz = draws.between(150, Math.min(520, 0.45 * waveforms.rateHz()));
    double uv = draws.logUniform(1, 12) * background.rmsUv(hz - 20, hz + 20);
    double ramp = draws.logUniform(0.002, 0.2);
    waveforms.draw(
        at,
        0,
        seconds,
        t ->
            uv
                * Math.min(1, Math.min(t, seconds - t) / ramp)
                * StrictMath.sin(2 * Math.PI * hz * t));
    return seconds;
  }

  /** Ripples hard on each other's heels, large and irregular, and often on sharp waves. */
  private double rippleRun(double at) {
    double hz = draws.logUniform(90, 170);
    double usualUv = background.rmsUv(80, 250) * draws.logUniform(3, 40);
    double next = at + 0.1;
    for (int left = (int) draws.logUniform(1, 8); left > 0; left--) {
      double seconds = draws.logUniform(0.05, 0.2);
      double uv = usualUv * draws.logUniform(0.5, 2);
      for (int part = (int) draws.between(0, 3); part < 3; part++) {
        double partHz = Math.max(82, hz * draws.logUniform(0.75, 1.35));
        double partSeconds = Math.max(5 / partHz, seconds * draws.between(0.5, 1));
        double centre = next + seconds * draws.between(0.3, 0.7);
        shapes.oscillation(
            centre, partSeconds, partHz, uv * draws.between(0.4, 1), draws.logUniform(0.02, 0.18));
        truth.accept(
            new PlantedEvent(
                channel,
                centre - partSeconds / 2,
                partSeconds,
                "hfo",
                Band.RIPPLE.label(),
                partHz));
      }
      skirt(next, seconds, hz, uv * draws.logUniform(0.05, 0.4));
      next += seconds + draws.logUniform(0.005, 0.15);
    }
    return next - at;
  }

  /** A few uneven cycles on the top or the flank of a large spike, as people mark them. */
  private double rippleOnLargeSpike(double at) {
    double peak = at + 0.15;
    double width = draws.logUniform(0.025, 0.07);
    double spikeUv = Math.min(3000, draws.logUniform(16, 150) * background.rmsAtWidthUv(width));
    shapes.peak(peak, draws.sign() * spikeUv, width, draws.between(1.5, 2.4));
    truth.accept(new PlantedEvent(channel, peak - width, 2 * width, "spike", null, Double.NaN));
    double hz = draws.logUniform(90, 220);
    double seconds = draws.between(4, 7) / hz;
    double uv =
        Math.max(
            draws.logUniform(3, 10) * background.rmsUv(80, 250),
            draws.logUniform(0.02, 0.1) * spikeUv);
    double centre = peak + width * draws.between(-0.7, 0.5);
    shapes.oscillation(centre, seconds, hz, uv, draws.logUniform(0.02, 0.25));
    shapes.oscillation(
        centre + seconds * draws.between(-0.4, 0.4),
        seconds,
        hz * draws.logUniform(0.8, 1.4),
        uv * draws.between(0.2, 0.7),
        0);
    skirt(centre - seconds / 2, seconds, hz, uv * draws.logUniform(0.1, 0.6));
    truth.accept(
        new PlantedEvent(channel, centre - seconds / 2, seconds, "hfo", Band.RIPPLE.label(), hz));
    return 0.3;
  }

  /** The noise of many cells' firing, which falls off above the ripple. */
  private void skirt(double at, double seconds, double hz, double uv) {
    var noise = new ResonantNoise(draws.fork(), hz, draws.between(1, 2.5), waveforms.rateHz());
    waveforms.draw(at, 0, seconds, t -> uv * StrictMath.sin(Math.PI * t / seconds) * noise.next());
  }
}
