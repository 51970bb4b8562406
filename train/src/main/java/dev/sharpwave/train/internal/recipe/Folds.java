package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleToIntFunction;

/** Splits recordings for cross-validation: by patient, or else by recording, or else by time. */
public final class Folds {
  /** As a held-out fold, this leaves nothing out. */
  public static final int NONE = -1;

  /** The fold of examples that every fit learns from. */
  static final int NEVER_HELD_OUT = -2;

  private final int most;

  private final boolean byPatient;
  private final List<String> groups;

  /** Splits them into so many folds at most. */
  public Folds(List<MarkedFile> recordings, int most) {
    this.most = most;
    byPatient = recordings.stream().map(MarkedFile::patient).distinct().count() > 1;
    groups = recordings.stream().map(this::group).distinct().sorted().toList();
  }

  public int count() {
    return groups.size() > 1 ? Math.min(most, groups.size()) : most;
  }

  /** The fold of each time in a recording. */
  public DoubleToIntFunction within(MarkedFile recording) {
    if (groups.size() > 1) {
      int fold = groups.indexOf(group(recording)) % count();
      return seconds -> fold;
    }
    return seconds -> Math.max(0, Math.min(most - 1, (int) (most * seconds / recording.seconds())));
  }

  /** Writes each recording's file name and the fold of its start, as a table. */
  public void write(List<MarkedFile> recordings, Path table) throws IOException {
    Files.write(
        table,
        recordings.stream()
            .map(file -> file.recording().getFileName() + "\t" + within(file).applyAsInt(0))
            .toList());
  }

  private String group(MarkedFile recording) {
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
