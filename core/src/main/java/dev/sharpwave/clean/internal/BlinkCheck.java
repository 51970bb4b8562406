package dev.sharpwave.clean.internal;

import java.util.Arrays;
import java.util.OptionalInt;

/**
 * Decides whether a component is the eyelids', and not a frontal seizure or spike.
 *
 * <p>The reference is the EOG. Without one it is Fp1, Fp2 and Fpz, and without those the AF and F
 * rows. All of these must hold in the band from 1 to 10 Hz:
 *
 * <ul>
 *   <li>The component has three or more peaks that are 5 robust standard deviations high.
 *   <li>Around them, its correlation with the reference is above 0.7.
 *   <li>Their median interval is 0.8 s or more, which a seizure's is not.
 *   <li>At the peaks, 12 to 40 Hz holds under 5% as much energy, which is not so for a spike.
 *   <li>A frontal channel, if there is one, has at least 80% of its largest amplitude.
 * </ul>
 *
 * <p>Slow, isolated frontopolar waves can still pass for blinks.
 */
final class BlinkCheck {
  private static final double LOW_HZ = 1;
  private static final double HIGH_HZ = 10;
  private static final double SHARP_LOW_HZ = 12;
  private static final double SHARP_HIGH_HZ = 40;
  private static final double PEAK_SIGMAS = 5;
  private static final double REACH_SECONDS = 0.2;
  private static final int LEAST_BLINKS = 3;
  private static final double LEAST_MEDIAN_INTERVAL_SECONDS = 0.8;
  private static final double MOST_SHARP_SHARE = 0.05;
  private static final double LEAST_CORRELATION = 0.7;

  /** Below one, since a dense net has electrodes nearer to the eyes than Fp1 and Fp2. */
  private static final double LEAST_FRONTAL_SHARE = 0.8;

  private final PreparedCalibration stretch;
  private final int[] frontal;
  private final int[] references;

  BlinkCheck(PreparedCalibration stretch) {
    this.stretch = stretch;
    frontal = stretch.channels(role -> role == ChannelUse.FRONTAL);
    int[] eog = stretch.channels(role -> role == ChannelUse.EOG);
    references = eog.length > 0 ? eog : frontal;
  }

  /** The channel whose blinks the component follows, if it does. */
  OptionalInt witness(float[] source, double[] patternUv) {
    if (!isLargestInFront(patternUv)) {
      return OptionalInt.empty();
    }
    float[] slow = Traces.band(source, LOW_HZ, HIGH_HZ, stretch.rateHz);
    var peaks = new Peaks(slow, stretch.rateHz, PEAK_SIGMAS, REACH_SECONDS);
    if (peaks.count() < LEAST_BLINKS || isRhythmic(peaks) || isSharp(source, slow, peaks)) {
      return OptionalInt.empty();
    }
    return Arrays.stream(references).filter(c -> follows(slow, peaks, c)).findFirst();
  }

  private boolean isLargestInFront(double[] patternUv) {
    double largestUv = Arrays.stream(patternUv).map(Math::abs).max().orElseThrow();
    return frontal.length == 0
        || Arrays.stream(frontal)
            .anyMatch(c -> Math.abs(patternUv[c]) >= LEAST_FRONTAL_SHARE * largestUv);
  }

  private static boolean isRhythmic(Peaks peaks) {
    double[] intervals = peaks.intervalsSeconds();
    return intervals[(intervals.length - 1) / 2] < LEAST_MEDIAN_INTERVAL_SECONDS;
  }

  private boolean isSharp(float[] source, float[] slow, Peaks peaks) {
    float[] fast = Traces.band(source, SHARP_LOW_HZ, SHARP_HIGH_HZ, stretch.rateHz);
    return peaks.product(fast, fast) > MOST_SHARP_SHARE * peaks.product(slow, slow);
  }

  private boolean follows(float[] slow, Peaks peaks, int channel) {
    float[] eye = Traces.band(stretch.trace(channel), LOW_HZ, HIGH_HZ, stretch.rateHz);
    double norm = Math.sqrt(peaks.product(slow, slow) * peaks.product(eye, eye));
    return Math.abs(peaks.product(slow, eye)) > LEAST_CORRELATION * norm;
  }
}
