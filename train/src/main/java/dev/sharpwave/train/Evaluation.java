package dev.sharpwave.train;

import dev.sharpwave.batch.internal.SearchedSpans;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.train.internal.marks.Detections;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Scores detections against a recording's marks. Any thread may call; calls block on the files. */
public final class Evaluation {
  private Evaluation() {}

  /**
   * Runs a detector over a recording, in the montage in which that was marked.
   *
   * @param settings applied to the detector's builder
   * @param statuses told what could not be searched; events there count as missed
   * @return a score for each of spikes, HFOs and seizures that was sought
   */
  public static Map<EventKind, Score> ofDetector(
      MarkedRecording marked, Consumer<Detector.Builder> settings, Consumer<Status> statuses)
      throws IOException {
    Detections detections = Detections.in(marked.open(), marked.montage(), settings, statuses);
    return scores(marked.file(), detections.kinds(), detections.marks(), detections::searched);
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
    SearchedSpans whole = SearchedSpans.of(Stream.of(Mark.of(0, marked.seconds(), "", "", null)));
    return scores(marked.file(), Detectors.LEARNED, detections, channel -> whole);
  }

  static Map<EventKind, Score> scores(
      MarkedFile marked,
      Set<EventKind> kinds,
      List<Mark> detections,
      IntFunction<SearchedSpans> searched) {
    Verdicts verdicts = marked.isPartial() ? marked.verdicts() : null;
    // A detection on which the reader has said nothing is neither true nor false.
    List<Mark> judged =
        verdicts == null
            ? detections
            : detections.stream()
                .filter(found -> verdicts.on(found).isPresent() || verdicts.isInReviewedSpan(found))
                .toList();
    Map<EventKind, Score> scores = new EnumMap<>(EventKind.class);
    kinds.stream()
        .filter(Detectors.LEARNED::contains)
        .forEach(kind -> scores.put(kind, Matching.score(marked, kind, judged, searched)));
    return scores;
  }
}
