package dev.sharpwave.train;

import java.util.List;
import java.util.function.DoubleToIntFunction;

/** Splits marked recordings for cross-validation: by patient, or for one patient by time. */
final class Folds {
  private static final int MOST = 5;

  private final List<String> patients;

  Folds(List<MarkedRecording> recordings) {
    patients = recordings.stream().map(MarkedRecording::patient).distinct().sorted().toList();
  }

  int count() {
    return patients.size() > 1 ? Math.min(MOST, patients.size()) : MOST;
  }

  /** The fold of each time in a recording. */
  DoubleToIntFunction within(MarkedRecording recording) {
    if (patients.size() > 1) {
      int fold = patients.indexOf(recording.patient()) % count();
      return seconds -> fold;
    }
    return seconds -> Math.max(0, Math.min(MOST - 1, (int) (MOST * seconds / recording.seconds())));
  }

  @Override
  public String toString() {
    return patients.size() > 1
        ? count() + " folds by patient"
        : count() + " folds by time within the one patient, which says nothing of others";
  }
}
