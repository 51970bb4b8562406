package dev.sharpwave.detect.internal.notice;

import dev.sharpwave.detect.Status;
import java.util.Comparator;

/** Something for the listener, with its place in the order in which the listener hears things. */
public sealed interface Outgoing {
  /** The same whatever the chunks, blocks and threads. The sort must be stable. */
  Comparator<Outgoing> ORDER =
      Comparator.comparingLong(Outgoing::analysisSample).thenComparingInt(Outgoing::channel);

  long analysisSample();

  int channel();

  /** A notice of an event, and its span in analysis samples. */
  record OfEvent(long analysisSample, int channel, Notice notice, long start, long end)
      implements Outgoing {
    public OfEvent asLikelyArtifact() {
      return new OfEvent(
          analysisSample, channel, notice.with(notice.finding().asLikelyArtifact()), start, end);
    }
  }

  /** A change in a channel's health. */
  record OfStatus(long analysisSample, int channel, Status status) implements Outgoing {}
}
