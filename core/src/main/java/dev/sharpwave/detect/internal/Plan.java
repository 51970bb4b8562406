package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.Set;

/**
 * What an {@link Engine} searches, for what, how, and who judges. The rate must carry the kinds.
 *
 * @param paperHop analysis samples from one window to the next, in the paper's preset
 */
public record Plan(
    Derivation derivation,
    Set<EventKind> kinds,
    Mains mains,
    Preset preset,
    int paperHop,
    Jury jury) {

  /** The channels that are searched. */
  public SignalSpec channels() {
    return derivation.output();
  }
}
