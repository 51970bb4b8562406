package dev.sharpwave.train.internal.augment;

import dev.sharpwave.simulate.internal.RandomDraws;
import java.util.function.DoubleUnaryOperator;
import uk.me.berndporr.iirj.Butterworth;

/** One random shape of a spike or a sharp wave of height one, as an amplifier would pass it. */
final class DischargeWave {
  static final double BEFORE_SECONDS = 0.3;
  private static final double SECONDS = 1.2;

  private final DoubleUnaryOperator shape;
  private final double lowPassHz;
  private final double highPassHz;

  DischargeWave(RandomDraws draws, boolean withSlowWave) {
    this(draws, withSlowWave, false);
  }

  /** Periodic discharges are {@code broad}, unlike a heartbeat. */
  DischargeWave(RandomDraws draws, boolean withSlowWave, boolean broad) {
    double width = broad ? draws.logUniform(0.03, 0.11) : draws.logUniform(0.016, 0.08);
    double rise = width / (1 + draws.logUniform(0.8, 2.2));
    double bluntness = draws.chance(0.5) ? 2 : draws.between(1.1, 2.4);
    double lead = draws.chance(0.4) ? draws.between(0.05, 0.4) : 0;
    double trough = draws.chance(0.7) ? draws.between(0.15, 0.9) : 0;
    double troughWidth = width * draws.between(0.9, 2.2);
    double troughAt = (width + troughWidth) * draws.between(0.35, 0.6);
    double slow = withSlowWave ? draws.sign() * draws.between(0.2, 0.9) : 0;
    double slowWidth = draws.between(0.08, 0.22);
    double slowAt = width + slowWidth * draws.between(0.5, 1.1);
    shape =
        t ->
            StrictMath.pow(0.5, StrictMath.pow(t < 0 ? -t / rise : t / (width - rise), bluntness))
                - lead * bell((t + 1.2 * width) / width)
                - trough * bell((t - troughAt) / troughWidth)
                + slow * bell((t - slowAt) / slowWidth);
    lowPassHz = draws.chance(0.35) ? 0 : draws.logUniform(30, 70);
    highPassHz = draws.chance(0.5) ? 0 : draws.logUniform(0.3, 1.6);
  }

  /** Of height one, and of width one at half its height. */
  static double bell(double x) {
    return StrictMath.exp(-2.7726 * x * x);
  }

  /** Its samples from a time on, which is counted from the peak. */
  float[] sample(double fromSeconds, double rateHz) {
    Butterworth lowPass = new Butterworth();
    lowPass.lowPass(2, rateHz, Math.max(1, lowPassHz));
    Butterworth highPass = new Butterworth();
    highPass.highPass(1, rateHz, Math.max(0.1, highPassHz));
    float[] samples = new float[(int) (SECONDS * rateHz)];
    for (int i = 0; i < samples.length; i++) {
      double value = shape.applyAsDouble(fromSeconds + i / rateHz);
      value = lowPassHz > 0 ? lowPass.filter(value) : value;
      value = highPassHz > 0 ? highPass.filter(value) : value;
      samples[i] = (float) (value * Math.min(1, 4.0 * (samples.length - i) / samples.length));
    }
    return samples;
  }
}
