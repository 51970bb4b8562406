package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.Status;
import java.util.Comparator;

/** Something for the listener, with its place in the order in which the listener hears things. */
sealed interface Report {
  /** The same whatever the chunks, blocks and threads. The sort must be stable. */
  Comparator<Report> ORDER =
      Comparator.comparingLong(Report::analysisSample).thenComparingInt(Report::channel);

  long analysisSample();

  int channel();

  /** A notice of an event, and its span in analysis samples. */
  record OfEvent(long analysisSample, int channel, Notice notice, long start, long end)
      implements Report {
    OfEvent asLikelyArtifact() {
      return new OfEvent(analysisSample, channel, notice.asLikelyArtifact(), start, end);
    }
  }

  /** A change in a channel's health. */
  record OfStatus(long analysisSample, int channel, Status status) implements Report {}
}
