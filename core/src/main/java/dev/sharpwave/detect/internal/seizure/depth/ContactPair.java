package dev.sharpwave.detect.internal.seizure.depth;

import static dev.sharpwave.detect.internal.second.PairMeasures.BANDS;
import static dev.sharpwave.detect.internal.second.PairMeasures.FAST_BANDS;

import dev.sharpwave.detect.internal.second.PairMeasures;
import dev.sharpwave.dsp.internal.Stretches;
import dev.sharpwave.feature.internal.FeatureVector;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * One pair of neighbouring contacts against its own background. Rises are in doublings of power.
 *
 * <p>Most seizures inside the skull begin as a small, fast rhythm on a flattened background. As in
 * the epileptogenicity index of Bartolomei et al. (2008), that shows as a rise of the ratio of fast
 * to slow power. The others, and the later course of all, show as a lasting rise of the line length
 * (Esteller et al. 2001) or of the power.
 */
final class ContactPair {
  // The levels that have a background: the slow bands, the fast ones, and then these.
  private static final int FAST = BANDS;
  private static final int POWER = FAST + FAST_BANDS;
  private static final int LINE_LENGTH = POWER + 1;
  private static final int IMBALANCE = POWER + 2;
  private static final int LEVELS = POWER + 3;

  /** The fast measures' first band is the slow one of their own window. From this on, 18 Hz. */
  private static final int FIRST_FAST_BAND = 2;

  private static final int WARM_UP_SECONDS = 8;
  private static final float SETTLED_STEP = 1 / 40f;
  private static final float SMOOTHING = 0.5f;

  /** No flattening counts for more, or a suppression with a little noise would be a seizure. */
  private static final float MOST_FLATTENING = 1.5f;

  /** A contact leads the other of its pair if it has gained so much on it. */
  private static final float LEAD = 0.7f;

  final LocalPairs.Pair channels;
  final List<String> electrodes;

  /** By how much the last seconds were more like a seizure than background may be, added up. */
  float evidence;

  /** The frame at which that began. */
  long roseAtFrame;

  boolean high;

  private final int fastBands;
  private final float[] usual = new float[LEVELS];
  private final float[] rises = new float[LEVELS];
  private final float[] newest = new float[LEVELS];
  private float unitPower;
  private int seconds;

  ContactPair(LocalPairs.Pair channels, List<String> labels, double rateHz) {
    this.channels = channels;
    electrodes = channels.electrodes(labels);
    int bands = FAST_BANDS;
    while (PairMeasures.fastEdgeHz(bands) > 0.46 * rateHz) {
      bands--;
    }
    fastBands = bands;
  }

  /** Takes over what a pair of the same contacts has learned. */
  void continueFrom(ContactPair earlier) {
    System.arraycopy(earlier.usual, 0, usual, 0, LEVELS);
    unitPower = earlier.unitPower;
    seconds = earlier.seconds;
  }

  /** Takes in a second, and says whether the pair can be searched. */
  boolean advance(PairMeasures measures, boolean learn) {
    if (!measures.isSound()) {
      return false;
    }
    unitPower = seconds == 0 ? measures.powerUv2() : unitPower;
    float level = FeatureVector.log2(measures.powerUv2() / unitPower);
    for (int i = 0; i < POWER; i++) {
      newest[i] = level + (i < FAST ? measures.values[i] : measures.fastLevels[i - FAST]);
    }
    newest[POWER] = level + measures.values[PairMeasures.LEVEL];
    // A mean of logarithms, which single spikes hardly move.
    newest[LINE_LENGTH] =
        level + Stretches.mean(measures.partLevels, 0, PairMeasures.NEW_PARTS - 1);
    newest[IMBALANCE] = measures.fastImbalance();
    boolean known = seconds >= WARM_UP_SECONDS;
    float step = known && !learn ? 0 : Math.max(SETTLED_STEP, 1f / ++seconds);
    for (int i = 0; i < LEVELS; i++) {
      float rise = newest[i] - usual[i];
      rises[i] = known ? rises[i] + SMOOTHING * (rise - rises[i]) : 0;
      usual[i] += step * (known ? Math.max(-2, Math.min(2, rise)) : rise);
    }
    seconds = Math.min(seconds, (int) (1 / SETTLED_STEP));
    return known;
  }

  /** How far the fastest-rising band of a fast rhythm has gained on the slow waves. */
  float fastRise() {
    float peak = Stretches.largest(rises, FAST + FIRST_FAST_BAND, FAST + fastBands - 1);
    return peak - Math.max(-MOST_FLATTENING, rises[FAST]);
  }

  /** Whether that rise is a single rhythm on a flattened background, which muscle's is not. */
  boolean isPureFastOnset() {
    int first = FAST + FIRST_FAST_BAND;
    int last = FAST + fastBands - 1;
    float narrowness = Stretches.largest(rises, first, last) - Stretches.mean(rises, first, last);
    return narrowness > 2.5f && rises[FAST] < -0.7f;
  }

  float powerRise() {
    return rises[POWER];
  }

  float lineLengthRise() {
    return rises[LINE_LENGTH];
  }

  /** How unevenly the bands have risen, which for a change of gain they have not. */
  float reshaping() {
    float mean = Stretches.mean(rises, 0, BANDS - 1);
    float sum = 0;
    for (int band = 0; band < BANDS; band++) {
      sum += Math.abs(rises[band] - mean);
    }
    return sum / BANDS;
  }

  /** Names the contact whose own activity has risen, or both. */
  void list(IntConsumer out) {
    boolean single = channels.minus() == LocalPairs.NONE;
    boolean plusLeads = single || rises[IMBALANCE] >= 0;
    out.accept(plusLeads ? channels.plus() : channels.minus());
    if (!single && Math.abs(rises[IMBALANCE]) < LEAD) {
      out.accept(plusLeads ? channels.minus() : channels.plus());
    }
  }
}
