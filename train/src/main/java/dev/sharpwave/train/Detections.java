package dev.sharpwave.train;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import dev.sharpwave.io.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Keeps a detector's confirmed events as marks, and passes its statuses on. */
record Detections(List<Mark> marks, Consumer<Status> statuses) implements Listener {
  Detections(Consumer<Status> statuses) {
    this(new ArrayList<>(), statuses);
  }

  @Override
  public void onEvent(Event event) {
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
