package dev.sharpwave.detect.internal.seizure.epoch;

import dev.sharpwave.dsp.internal.SeparateSteps;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;

/** Describes the last 5 s of each lane, once a second, against that lane's own background. */
final class EpochFeatures {
  /** The feature by which a seizure's channels are told from the rest. */
  static final String STRENGTH = "strength";

  /** The first so many features are the paper's. */
  static final int PAPERS = 17;

  /** Seconds of sound signal after which a lane's background is known well enough. */
  static final int WARM_SECONDS = 10;

  private static final double LN_2 = StrictMath.log(2);
  private static final int WINDOW = 2 * EpochSignal.RATE_HZ;
  private static final float[] HANN = new float[WINDOW];

  /** Turns the squared transform of the slope into the signal's power in each bin. */
  private static final float[] TO_POWER = new float[EpochSpectrum.BINS + 1];

  static {
    for (int i = 0; i < WINDOW; i++) {
      HANN[i] = (float) (0.5 - 0.5 * StrictMath.cos(2 * Math.PI * (i + 0.5) / WINDOW));
    }
    for (int bin = 1; bin < TO_POWER.length; bin++) {
      double radians = 2 * Math.PI * bin / EpochSpectrum.FFT_SIZE;
      TO_POWER[bin] = (float) (2 / (0.375 * WINDOW * EpochSpectrum.FFT_SIZE) / (radians * radians));
    }
  }

  private final Lane[] lanes;
  private final int firstChannel;
  private final FeatureVector out = new FeatureVector();
  private final FloatFFT_1D fft = new FloatFFT_1D(EpochSpectrum.FFT_SIZE);
  private final float[] window = new float[WINDOW];
  private final float[] second = new float[EpochSignal.RATE_HZ];
  private final float[] transform = new float[EpochSpectrum.FFT_SIZE];
  private final float[] power = new float[EpochSpectrum.BINS + 1];
  private final SeparateSteps steps =
      new SeparateSteps(at -> addWave(lane(at)), at -> addSpectrum(lane(at)));
  private final SeparateSteps putting =
      new SeparateSteps(
          at -> putPapers(lane(at)),
          at -> lane(at).wave.putSteadiness(out),
          at -> lane(at).spectrum.putRhythm(out));

  /** What is known of one channel. */
  static final class Lane {
    final EpochWave wave = new EpochWave();
    final EpochSpectrum spectrum = new EpochSpectrum();

    /** The size of the first second. All else is in this unit, so that gain changes nothing. */
    float unit;

    float log2Background;
    int seconds;
  }

  /** For the tile whose first lane is at an index among those of all channels. */
  EpochFeatures(Lane[] lanes, int firstChannel) {
    this.lanes = lanes;
    this.firstChannel = firstChannel;
    out.shapeBy(() -> extract(0));
  }

  List<String> names() {
    return out.names();
  }

  /** Takes in a lane's newest second, and says whether its features can now be trusted. */
  boolean add(EpochSignal signal, int lane) {
    signal.wave(lane, second);
    signal.slope(lane, window);
    steps.run(lane);
    // It wraps, long after the background has settled, by a whole number of every ring's turns.
    lane(lane).seconds = lane(lane).seconds == 1999 ? 1000 : lane(lane).seconds + 1;
    return lane(lane).seconds >= WARM_SECONDS;
  }

  /** Makes a lane learn its background anew. */
  void restart(int lane) {
    lane(lane).seconds = 0;
  }

  /** A lane's features, until the next call. */
  float[] extract(int lane) {
    putting.run(lane);
    return out.finish();
  }

  private Lane lane(long index) {
    return lanes[firstChannel + (int) index];
  }

  private void addWave(Lane lane) {
    if (lane.seconds == 0) {
      lane.unit = Float.MIN_NORMAL;
      for (float value : second) {
        lane.unit += Math.abs(value) / second.length;
      }
    }
    lane.wave.add(second, lane.unit);
    float level = FeatureVector.log2(lane.wave.newestPower());
    lane.log2Background =
        lane.seconds == 0
            ? level
            : lane.log2Background
                + EpochSpectrum.backgroundStep(lane.seconds)
                    * EpochSpectrum.pull(level - lane.log2Background);
  }

  private void addSpectrum(Lane lane) {
    float scale = 1 / lane.unit;
    for (int i = 0; i < WINDOW; i++) {
      transform[i] = HANN[i] * (scale * window[i]);
    }
    Arrays.fill(transform, WINDOW, transform.length, 0);
    fft.realForward(transform);
    for (int bin = 1; bin < power.length; bin++) {
      power[bin] =
          TO_POWER[bin]
              * (transform[2 * bin] * transform[2 * bin]
                  + transform[2 * bin + 1] * transform[2 * bin + 1]);
    }
    lane.spectrum.add(power, lane.seconds);
  }

  private void putPapers(Lane lane) {
    float backgroundPower =
        (float) StrictMath.exp(LN_2 * lane.log2Background); // Its pow allocates.
    lane.wave.putPapers((float) Math.sqrt(backgroundPower), out);
    lane.spectrum.putPapers(backgroundPower, out);
  }
}
