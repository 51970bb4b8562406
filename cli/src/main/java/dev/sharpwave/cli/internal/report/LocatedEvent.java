package dev.sharpwave.cli.internal.report;

import dev.sharpwave.batch.internal.FileSearch.SearchedPart;
import dev.sharpwave.batch.internal.RateKind;
import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.signal.SignalSpec;
import java.util.Comparator;
import java.util.SplittableRandom;

/** An event, with the part of the file and the channel where it was found. */
record LocatedEvent(Event event, SearchedPart part, ChannelCounts channel) {
  /** A heading of the gallery, and its place there. */
  record Group(int order, String title) {
    static final Comparator<Group> ORDER =
        Comparator.comparingInt(Group::order).thenComparing(Group::title);
  }

  Group group() {
    if (event.likelyArtifact()) {
      return new Group(4, "Likely artifacts");
    } else if (event.kind() == EventKind.PERIODIC) {
      return new Group(1, "Periodic discharges");
    } else if (RateKind.FAST_RIPPLE.covers(event)) {
      return new Group(3, "Fast ripples, with or without a ripple");
    } else if (event.kind() == EventKind.HFO) {
      return new Group(2, "Ripples without a fast ripple");
    }
    return new Group(
        event.kind() == EventKind.SEIZURE ? 0 : 1, ReportText.plural(event.kind().label()));
  }

  /** A number that looks random, but is the same in every run. */
  long randomKey() {
    return new SplittableRandom(event.onsetFrame() * SignalSpec.MAX_CHANNELS + event.channelIndex())
        .nextLong();
  }
}
