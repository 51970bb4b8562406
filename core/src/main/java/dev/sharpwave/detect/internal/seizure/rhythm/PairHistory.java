package dev.sharpwave.detect.internal.seizure.rhythm;

import static dev.sharpwave.detect.internal.second.PairMeasures.BURSTINESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.COUNT;
import static dev.sharpwave.detect.internal.second.PairMeasures.KURTOSIS;
import static dev.sharpwave.detect.internal.second.PairMeasures.LIKENESS;
import static dev.sharpwave.detect.internal.second.PairMeasures.NEW_PARTS;
import static dev.sharpwave.detect.internal.second.PairMeasures.PERIODICITY;

import dev.sharpwave.detect.internal.second.PairMeasures;
import dev.sharpwave.feature.internal.FeatureVector;
import java.util.Arrays;

/** One pair's measures in each of its last sound seconds, beside its background. */
final class PairHistory {
  /** Seconds whose measures are kept. */
  private static final int SECONDS = 9;

  /** Seconds whose levels of the wave and of its slope are kept. */
  static final int LEVEL_SECONDS = 16;

  /** Fine levels that are kept: those of about half a minute. */
  static final int FINE_LEVELS = 32 * NEW_PARTS;

  /** The bands in which a seizure's rhythm may lie: from 1.8 to 17 Hz. */
  static final int FIRST_RHYTHM_BAND = 1;

  static final int END_RHYTHM_BAND = 12;

  /** A band has risen when it has four times its usual power. */
  private static final float RISEN = 2;

  final Background background = new Background();
  final PairPattern pattern = new PairPattern();

  /** The means of the last 3 s and of the last 8 s. */
  final float[] recent = new float[COUNT];

  final float[] lasting = new float[COUNT];

  /**
   * Levels of the fast activity, six a second and oldest first, which show how abrupt a change was.
   */
  final float[] fineLevels = new float[FINE_LEVELS];

  /** For how long some band of rhythm has been well above its background. */
  int risenSeconds;

  private final float[][] seconds = new float[SECONDS][COUNT];

  /** Those two levels in turn, newest first. */
  private final float[] levels = new float[2 * LEVEL_SECONDS];

  private float unitPower;
  private int newest;

  /** Takes in the next second. */
  void add(PairMeasures measures, boolean learn) {
    boolean first = unitPower == 0;
    if (first) {
      // All levels are relative to the first, so that gain changes no bit of them.
      unitPower = measures.powerUv2();
    }
    newest = (newest + 1) % SECONDS;
    float level = FeatureVector.log2(measures.powerUv2() / unitPower);
    float[] now = ago(0);
    for (int i = 0; i < COUNT; i++) {
      now[i] = measures.values[i] + (i < PairMeasures.LEVELS ? level : 0);
    }
    for (int age = 1; first && age < SECONDS; age++) {
      System.arraycopy(ago(0), 0, ago(age), 0, COUNT);
    }
    for (int i = first ? FINE_LEVELS / NEW_PARTS : 1; i > 0; i--) {
      System.arraycopy(fineLevels, NEW_PARTS, fineLevels, 0, FINE_LEVELS - NEW_PARTS);
      for (int part = 0; part < NEW_PARTS; part++) {
        fineLevels[FINE_LEVELS - NEW_PARTS + part] = level + measures.partLevels[part];
      }
    }
    for (int i = first ? LEVEL_SECONDS : 1; i > 0; i--) {
      System.arraycopy(levels, 0, levels, 2, levels.length - 2);
      System.arraycopy(now, PairMeasures.LEVEL, levels, 0, 2);
    }
    pattern.add(now, ago(1), learn);
    if (learn || !background.isKnown()) {
      background.add(ago(0));
    }
    Arrays.fill(lasting, 0);
    for (int age = 0; age < 8; age++) {
      float[] then = ago(age);
      for (int i = 0; i < COUNT; i++) {
        lasting[i] += then[i] * (1 / 8f);
      }
      for (int i = 0; age == 2 && i < COUNT; i++) {
        recent[i] = lasting[i] * (8 / 3f);
      }
    }
    risenSeconds = highestRise(recent, background.median) >= RISEN ? risenSeconds + 1 : 0;
  }

  /** The smoothed level of its slope, in the unit of another pair. */
  float lastingLevel(PairHistory unit) {
    return pattern.smooth[PairMeasures.SLOPE_LEVEL]
        + FeatureVector.log2(unitPower / unit.unitPower);
  }

  /** The measures of so many seconds ago. */
  float[] ago(int age) {
    return seconds[(newest - age + SECONDS) % SECONDS];
  }

  /** The level of the wave or of its slope, so many seconds ago. */
  float levelAgo(int age, int level) {
    return levels[2 * age + level - PairMeasures.LEVEL];
  }

  /** How far some bands have lately risen over their background. */
  float rise(int fromBand, int toBand) {
    return mean(recent, fromBand, toBand) - mean(background.median, fromBand, toBand);
  }

  /** How like a seizure it is, roughly: a band that has risen, with a steady, even rhythm. */
  float strength() {
    return highestRise(recent, background.median)
        + highestRise(lasting, background.median)
        + 4 * (lasting[LIKENESS] + lasting[PERIODICITY])
        - lasting[BURSTINESS]
        - lasting[KURTOSIS];
  }

  /** The most by which a band of rhythm lies above some reference. */
  static float highestRise(float[] levels, float[] reference) {
    float highest = Float.NEGATIVE_INFINITY;
    for (int band = FIRST_RHYTHM_BAND; band < END_RHYTHM_BAND; band++) {
      float rise = levels[band] - reference[band];
      highest = rise > highest ? rise : highest;
    }
    return highest;
  }

  static float mean(float[] values, int from, int to) {
    float sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }
}
