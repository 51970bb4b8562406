package dev.sharpwave.train;

import java.util.List;
import java.util.function.DoubleToIntFunction;

/** Splits recordings for cross-validation: by patient, or else by recording, or else by time. */
final class Folds {
  private static final int MOST = 5;

  private final boolean byPatient;
  private final List<String> groups;

  Folds(List<MarkedRecording> recordings) {
    byPatient = recordings.stream().map(MarkedRecording::patient).distinct().count() > 1;
    groups = recordings.stream().map(this::group).distinct().sorted().toList();
  }

  int count() {
    return groups.size() > 1 ? Math.min(MOST, groups.size()) : MOST;
  }

  /** The fold of each time in a recording. */
  DoubleToIntFunction within(MarkedRecording recording) {
    if (groups.size() > 1) {
      int fold = groups.indexOf(group(recording)) % count();
      return seconds -> fold;
    }
    return seconds -> Math.max(0, Math.min(MOST - 1, (int) (MOST * seconds / recording.seconds())));
  }

  private String group(MarkedRecording recording) {
    return byPatient ? recording.patient() : recording.recording().toString();
  }

  @Override
  public String toString() {
    return byPatient
        ? count() + " folds by patient"
        : count()
            + " folds by "
            + (groups.size() > 1 ? "recording" : "time")
            + " within the one patient, which says nothing of others";
  }
}
