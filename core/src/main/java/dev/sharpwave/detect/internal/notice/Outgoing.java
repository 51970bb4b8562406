package dev.sharpwave.detect.internal.notice;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Status;
import java.util.Comparator;

/** Something for the listener, with its place in the order in which the listener hears things. */
public sealed interface Outgoing {
  /** The same whatever the chunks, tiles and threads. The sort must be stable. */
  Comparator<Outgoing> ORDER =
      Comparator.comparingLong(Outgoing::analysisSample).thenComparingInt(Outgoing::channel);

  long analysisSample();

  int channel();

  /** Makes the listener's call for it. */
  void tell(Listener listener);

  /** A notice of an event, and its span in analysis samples. */
  record OfEvent(long analysisSample, int channel, Notice notice, long start, long end)
      implements Outgoing {
    public OfEvent with(Notice changed) {
      return new OfEvent(analysisSample, channel, changed, start, end);
    }

    @Override
    public void tell(Listener listener) {
      switch (notice.phase()) {
        case PROVISIONAL -> listener.onProvisional(notice);
        case CONFIRMED -> listener.onEvent(notice);
        case WITHDRAWN -> listener.onWithdrawn(notice);
      }
    }
  }

  /** An open event's largest peak so far, which is only for the grouping into discharges. */
  record OfPeak(
      long analysisSample, int channel, EventKind kind, long eventId, Peak peak, double seconds)
      implements Outgoing {
    @Override
    public void tell(Listener listener) {}
  }

  /** A change in what is searched. */
  record OfCoverage(long analysisSample, int channel, long frame, boolean searched)
      implements Outgoing {
    @Override
    public void tell(Listener listener) {
      if (listener instanceof CoverageListener interested) {
        interested.onCoverage(channel, frame, searched);
      }
    }
  }

  /** A status. */
  record OfStatus(long analysisSample, int channel, Status status) implements Outgoing {
    @Override
    public void tell(Listener listener) {
      listener.onStatus(status);
    }
  }
}
