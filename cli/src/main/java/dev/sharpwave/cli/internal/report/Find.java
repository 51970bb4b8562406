package dev.sharpwave.cli.internal.report;

import dev.sharpwave.detect.Event;
import dev.sharpwave.signal.SignalSpec;
import java.util.SplittableRandom;

/** An event, and where it was found. */
record Find(Event event, SearchedPart part, ChannelCounts channel) {
  /** The groups of the gallery, in its order. */
  enum Group {
    SEIZURES("Seizures"),
    SPIKES("Spikes"),
    RIPPLES("Ripples without a fast ripple"),
    FAST_RIPPLES("Fast ripples, with or without a ripple"),
    ARTIFACTS("Likely artifacts");

    final String title;

    Group(String title) {
      this.title = title;
    }
  }

  Group group() {
    if (event.likelyArtifact()) {
      return Group.ARTIFACTS;
    }
    return switch (event.kind()) {
      case SEIZURE -> Group.SEIZURES;
      case SPIKE -> Group.SPIKES;
      case HFO -> Measure.FAST_RIPPLE.covers(event) ? Group.FAST_RIPPLES : Group.RIPPLES;
    };
  }

  /** A number that looks random, but is the same in every run. */
  long lot() {
    return new SplittableRandom(event.onsetFrame() * SignalSpec.MAX_CHANNELS + event.channelIndex())
        .nextLong();
  }
}
