package dev.sharpwave.train.internal.mark;

import dev.sharpwave.mark.internal.MarkerModel;
import dev.sharpwave.mark.internal.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One patient's result, counted as Grubov et al. do: hits and misses are seizures, while false
 * marks are intervals. Recall, precision and F1 are NaN for a patient who has no seizure.
 */
public final class PatientScore {
  private final String patient;
  private final List<Integer> ranks = new ArrayList<>();
  private int found;
  private int missed;
  private int falseMarks;
  private int trueNegatives;

  PatientScore(String patient) {
    this.patient = patient;
  }

  /** Counts a stretch. A seizure that no judged interval overlaps is missed, and has no rank. */
  void add(MarkedSpectrogram stretch, List<Profile> judged, ToDoubleFunction<Profile> scorer) {
    List<Double> background =
        judged.stream().filter(stretch::isBackground).map(scorer::applyAsDouble).toList();
    int marks = (int) background.stream().filter(score -> score >= MarkerModel.THRESHOLD).count();
    falseMarks += marks;
    trueNegatives += background.size() - marks;
    for (Span seizure : stretch.seizures()) {
      double best =
          judged.stream()
              .filter(interval -> seizure.overlapSeconds(interval) > 0)
              .mapToDouble(scorer)
              .max()
              .orElse(Double.NaN);
      if (best >= MarkerModel.THRESHOLD) {
        found++;
      } else {
        missed++;
      }
      if (!Double.isNaN(best)) {
        ranks.add(1 + (int) background.stream().filter(score -> score >= best).count());
      }
    }
  }

  public String patient() {
    return patient;
  }

  public int found() {
    return found;
  }

  public int missed() {
    return missed;
  }

  public int falseMarks() {
    return falseMarks;
  }

  public int trueNegatives() {
    return trueNegatives;
  }

  /** For each seizure, 1 more than the background intervals that score at least as high. */
  public List<Integer> ranks() {
    return List.copyOf(ranks);
  }

  public double recall() {
    return share(found + missed);
  }

  /** Zero if nothing is marked. */
  public double precision() {
    return share(found + falseMarks);
  }

  public double f1() {
    return 2 * share(2 * found + missed + falseMarks);
  }

  private double share(int whole) {
    return found + missed == 0 ? Double.NaN : (double) found / Math.max(1, whole);
  }
}
