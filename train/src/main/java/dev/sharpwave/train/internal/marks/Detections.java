package dev.sharpwave.train.internal.marks;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.Recording;
import dev.sharpwave.signal.Montage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Keeps a detector's confirmed events as marks, but for the likely artifacts, and passes its
 * statuses on.
 */
public final class Detections implements Listener {
  private final List<Mark> marks = new ArrayList<>();
  private final Consumer<Status> statuses;
  private Set<EventKind> kinds = Set.of();

  public Detections(Consumer<Status> statuses) {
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
      Detections detections = new Detections(statuses);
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
}
