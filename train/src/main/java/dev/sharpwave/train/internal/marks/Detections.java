package dev.sharpwave.train.internal.marks;

import dev.sharpwave.batch.internal.SearchedSpans;
import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.notice.CoverageListener;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.Montage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Keeps a detector's confirmed events as marks, but for the likely artifacts, and passes its
 * statuses on.
 */
public final class Detections implements CoverageListener {
  private final List<Mark> marks = new ArrayList<>();
  private final Consumer<Status> statuses;
  private final Map<Integer, SearchedSpans> searched = new HashMap<>();
  private final double rateHz;
  private Set<EventKind> kinds = Set.of();

  public Detections(double rateHz, Consumer<Status> statuses) {
    this.rateHz = rateHz;
    this.statuses = statuses;
  }

  /** Runs a detector over a recording in a montage, and closes the recording. */
  public static Detections in(
      Recording recording,
      Montage montage,
      Consumer<Detector.Builder> settings,
      Consumer<Status> statuses)
      throws IOException {
    try (recording) {
      Detector.Builder builder = Detector.builder(recording.signal());
      settings.accept(builder);
      Detections detections = new Detections(recording.signal().sampleRateHz(), statuses);
      Detector detector = builder.montage(montage).build(detections);
      detections.kinds = detector.kinds();
      recording.feed(detector);
      return detections;
    }
  }

  public List<Mark> marks() {
    return marks;
  }

  /** The kinds that {@link #in} sought. */
  public Set<EventKind> kinds() {
    return kinds;
  }

  @Override
  public void onEvent(Event event) {
    if (event.likelyArtifact()) {
      return;
    }
    marks.add(
        Mark.of(
            event.onsetSeconds(),
            event.durationSeconds(),
            event.kind().label(),
            event.channel(),
            null));
  }

  @Override
  public void onStatus(Status status) {
    statuses.accept(status);
  }

  /** When a channel was searched, or with {@link #ALL_CHANNELS} when seizures were. */
  public SearchedSpans searched(int channel) {
    return searched.computeIfAbsent(channel, unused -> new SearchedSpans());
  }

  @Override
  public void onCoverage(int channel, long frame, boolean isSearched) {
    searched(channel).change(frame / rateHz, isSearched);
  }
}
