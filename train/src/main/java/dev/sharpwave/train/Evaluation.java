package dev.sharpwave.train;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.train.internal.marks.Detections;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Scores detections against a recording's marks. Any thread may call; calls block on the files. */
public final class Evaluation {
  private Evaluation() {}

  /**
   * Runs a detector over a recording, in the montage in which that was marked.
   *
   * @param settings applied to the detector's builder
   * @param statuses told what could not be searched; events there count as missed
   * @return a score for each kind that was sought
   */
  public static Map<EventKind, Score> ofDetector(
      MarkedRecording marked, Consumer<Detector.Builder> settings, Consumer<Status> statuses)
      throws IOException {
    Detections detections = Detections.in(marked.open(), marked.montage(), settings, statuses);
    return scores(marked.file(), detections.kinds(), detections.marks());
  }

  /**
   * Scores a table of detections from any program.
   *
   * @throws IOException if the table fails the checks that {@link MarkedRecording} makes
   */
  public static Map<EventKind, Score> ofTable(MarkedRecording marked, Path detections)
      throws IOException {
    return ofMarks(marked, marked.readOtherTable(detections));
  }

  /** Scores detections as {@link MarkedRecording#readOtherTable} gives them. */
  public static Map<EventKind, Score> ofMarks(MarkedRecording marked, List<Mark> detections) {
    return scores(marked.file(), EnumSet.allOf(EventKind.class), detections);
  }

  static Map<EventKind, Score> scores(
      MarkedFile marked, Set<EventKind> kinds, List<Mark> detections) {
    Verdicts verdicts = marked.isPartial() ? marked.verdicts() : null;
    // A detection on which the reader has said nothing is neither true nor false.
    List<Mark> judged =
        verdicts == null
            ? detections
            : detections.stream()
                .filter(found -> verdicts.on(found).isPresent() || verdicts.isInReviewedSpan(found))
                .toList();
    Map<EventKind, Score> scores = new EnumMap<>(EventKind.class);
    kinds.forEach(kind -> scores.put(kind, Matching.score(marked, kind, judged)));
    return scores;
  }
}
