package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.SignalSpec;
import java.util.Set;

/** What an {@link Engine} searches, for what, and who judges. The rate must carry the kinds. */
public record Plan(SignalSpec channels, Set<EventKind> kinds, Mains mains, Jury jury) {}
