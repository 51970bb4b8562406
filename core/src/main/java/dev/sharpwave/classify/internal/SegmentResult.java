package dev.sharpwave.classify.internal;

import dev.sharpwave.classify.Classification;
import dev.sharpwave.classify.ClassifiedSegment;
import dev.sharpwave.detect.Event;
import java.util.Locale;
import java.util.Optional;

/** The one implementation of {@link ClassifiedSegment}. */
record SegmentResult(
    String channel,
    double onsetSeconds,
    double durationSeconds,
    Optional<Event> event,
    Optional<Classification> classification,
    Optional<String> problem)
    implements ClassifiedSegment {
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s at %.3f s: %s",
        channel,
        event.map(Event::onsetSeconds).orElse(onsetSeconds),
        classification.map(Object::toString).orElseGet(problem::orElseThrow));
  }
}
