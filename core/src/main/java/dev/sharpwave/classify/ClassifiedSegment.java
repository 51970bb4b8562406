package dev.sharpwave.classify;

import dev.sharpwave.detect.Event;
import java.util.Optional;

/**
 * What became of one stretch of a running signal: its class, or why it has none.
 *
 * <p>Immutable, and so safe for any thread. Only Sharpwave implements this interface, which may
 * gain methods.
 */
public interface ClassifiedSegment {
  /** The label of the channel, after the montage. */
  String channel();

  /** When the stretch begins, in signal time. */
  double onsetSeconds();

  /** The stretch's length. */
  double durationSeconds();

  /** The HFO in its middle, if it was cut out for one. */
  Optional<Event> event();

  /** The classifier's answer. Empty exactly if there is a {@link #problem}. */
  Optional<Classification> classification();

  /** Why it was not classified, as words for a person: a gap, a bad channel, a slow classifier. */
  Optional<String> problem();
}
