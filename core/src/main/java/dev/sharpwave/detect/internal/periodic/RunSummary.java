package dev.sharpwave.detect.internal.periodic;

import dev.sharpwave.detect.internal.notice.Notice;
import dev.sharpwave.signal.internal.LocalPairs;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The mean side, rate and field of one event's runs. */
final class RunSummary {
  /** One side then has well over twice the power of the other. */
  private static final double LATERALIZED = 0.45;

  /** A channel takes part if it has this share of the largest one's power. */
  private static final double INVOLVED_SHARE = 0.25;

  private final List<String> labels;
  private final List<ScalpHistory.Placed> pairs;
  private final double[] powers;
  private int runs;
  private double hz;
  private double oneSidedness;
  private double likeness;

  RunSummary(List<String> labels, List<ScalpHistory.Placed> pairs) {
    this.labels = labels;
    this.pairs = pairs;
    powers = new double[labels.size()];
  }

  void add(RunFinder run, RunField field) {
    runs++;
    hz += (run.hz() - hz) / runs;
    // Without its sign, so that independent discharges on the two sides do not pass for
    // generalized.
    oneSidedness += (Math.abs(field.side) - oneSidedness) / runs;
    likeness += (run.likeness - likeness) / runs;
    for (int p = 0; p < pairs.size(); p++) {
      LocalPairs.Pair pair = pairs.get(p).channels();
      powers[pair.plus()] += field.powers[p];
      if (pair.minus() != LocalPairs.NONE) {
        powers[pair.minus()] += field.powers[p];
      }
    }
  }

  /** Takes over from a search whose channels may be others. */
  void continueFrom(RunSummary earlier) {
    runs = earlier.runs;
    hz = earlier.hz;
    oneSidedness = earlier.oneSidedness;
    likeness = earlier.likeness;
  }

  boolean isEmpty() {
    return runs == 0;
  }

  void clear() {
    runs = 0;
    Arrays.fill(powers, 0);
  }

  /** The channels that take part, the largest first. It is empty before any run of this search. */
  Optional<Notice.Place> place() {
    double least = INVOLVED_SHARE * Arrays.stream(powers).max().orElseThrow();
    List<Integer> involved =
        IntStream.range(0, powers.length)
            .filter(c -> powers[c] > least)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> -powers[c]))
            .toList();
    return involved.stream()
        .findFirst()
        .map(first -> new Notice.Place(involved.stream().map(labels::get).toList(), first));
  }

  Notice.Finding finding() {
    return Notice.Finding.of(
        (float) likeness,
        Optional.of(oneSidedness > LATERALIZED ? "lateralized" : "generalized"),
        new Notice.Measures(Double.NaN, Double.NaN, Math.rint(100 * hz) / 100, Double.NaN));
  }
}
