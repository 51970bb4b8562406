package dev.sharpwave.cli.internal.viewer.reader;

import dev.sharpwave.cli.internal.figure.Segment;
import dev.sharpwave.cli.internal.figure.SignalPages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What the viewer pages through: some files of signal on one line of time, and the events there. A
 * bed's times are seconds since 1970, and a file's count from its start. Thread-safe.
 */
public interface Recorded {
  /** In order. */
  List<Segment> segments() throws IOException;

  /** The detections and alerts that overlap a span. */
  List<ShownEvent> events(double from, double to) throws IOException;

  /** The nearest wanted event after another in time, or before it. An empty kind stands for any. */
  default Optional<ShownEvent> next(
      ShownEvent from, boolean forward, String kind, Predicate<ShownEvent> wanted)
      throws IOException {
    return EventOrder.TIME.next(around(from.onset()), from, forward, wanted);
  }

  /** The events that a reader at some time may take in any order. */
  List<ShownEvent> around(double time) throws IOException;

  /** Opens the files, and knows the montage in which the events were found. */
  SignalPages pages();

  /** Where the verdicts on a file are written. */
  Path verdictTable(Segment segment);

  /** Changes whenever the events are replaced. */
  default int version() {
    return 0;
  }
}
