package dev.sharpwave.cli.internal.report;

import dev.sharpwave.detect.Event;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.Set;

/**
 * The channels of a file that one detector searched. Immutable.
 *
 * @param index its place among the file's parts
 * @param derivation the montage that the detector applied
 */
public record SearchedPart(int index, Derivation derivation, Set<EventKind> kinds) {
  SignalSpec channels() {
    return derivation.output();
  }

  boolean holds(Event event) {
    return event.sampleRateHz() == channels().sampleRateHz()
        && event.channelIndex() < channels().channelCount()
        && channels().labels().get(event.channelIndex()).equals(event.channel());
  }
}
