package dev.sharpwave.detect.internal.seizure.rhythm;

import dev.sharpwave.detect.internal.second.PairMeasures;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;

/** One pair of channels: where it lies, whether it can be searched just now, and its history. */
final class WatchedPair {
  /**
   * In doublings of power. No source in the brain reaches one scalp electrode with seven times the
   * amplitude that it has at the next, so that electrode is loose.
   */
  private static final float LOPSIDED = 5.5f;

  private static final float LOPSIDED_STEP = 0.4f;

  final LocalPairs.Pair channels;
  final List<String> electrodes;

  /** Whether it lies so near the eyes that their movements fill it. */
  final boolean isNearEyes;

  PairHistory history = new PairHistory();

  /** Whether its last second had a signal that may come from the brain. */
  boolean isSound;

  float strength;
  float patternStrength;

  private float imbalance;

  WatchedPair(LocalPairs.Pair channels, List<String> labels) {
    this.channels = channels;
    electrodes = channels.electrodes(labels);
    isNearEyes =
        !isInside() && electrodes.stream().anyMatch(name -> name.matches("(?:FP|AF)(?:Z|\\d+)"));
  }

  /** Takes in a second. */
  void advance(PairMeasures measures, boolean learn) {
    isSound = measures.isSound();
    if (isSound) {
      imbalance += LOPSIDED_STEP * (measures.imbalance() - imbalance);
      history.add(measures, learn);
      strength = history.strength();
      isSound = isInside() || Math.abs(imbalance) <= LOPSIDED;
    }
  }

  /** How far some bands have lately risen over their background, on average over some pairs. */
  static float rise(List<WatchedPair> pairs, int fromBand, int toBand) {
    float sum = 0;
    for (int i = 0; i < pairs.size(); i++) {
      sum += pairs.get(i).history.rise(fromBand, toBand);
    }
    return sum / pairs.size();
  }

  boolean isInside() {
    return channels.place() == LocalPairs.Place.INSIDE;
  }

  /** Chooses the strongest pair, and the next that shares no electrode with it. */
  static void chooseLeaders(
      List<WatchedPair> pairs, ToDoubleFunction<WatchedPair> strength, List<WatchedPair> leaders) {
    leaders.clear();
    for (int place = 0; place < 2; place++) {
      WatchedPair best = null;
      for (int i = 0; i < pairs.size(); i++) {
        WatchedPair pair = pairs.get(i);
        // One by the eyes is the last resort.
        boolean better =
            best == null
                || (best.isNearEyes == pair.isNearEyes
                    ? strength.applyAsDouble(pair) > strength.applyAsDouble(best)
                    : best.isNearEyes);
        if (better && (leaders.isEmpty() || !pair.sharesElectrodeWith(leaders.get(0)))) {
          best = pair;
        }
      }
      if (best != null) {
        leaders.add(best);
      }
    }
  }

  private boolean sharesElectrodeWith(WatchedPair other) {
    for (int i = 0; i < electrodes.size(); i++) {
      if (other.electrodes.contains(electrodes.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** Names its channels, the one with the larger waves first. */
  void list(IntConsumer out) {
    out.accept(imbalance >= 0 ? channels.plus() : channels.minus());
    if (channels.minus() != LocalPairs.NONE) {
      out.accept(imbalance >= 0 ? channels.minus() : channels.plus());
    }
  }
}
