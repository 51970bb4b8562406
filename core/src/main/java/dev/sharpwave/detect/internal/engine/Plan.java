package dev.sharpwave.detect.internal.engine;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Feature;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.SignalSpec;
import dev.sharpwave.signal.internal.Derivation;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;

/**
 * What an {@link Engine} searches, for what, how, and who judges. The rate must carry the kinds.
 *
 * @param paperHop analysis samples from one window to the next, in the paper's preset
 * @param features the user's own, by name
 */
public record Plan(
    Derivation derivation,
    Set<EventKind> kinds,
    Mains mains,
    Preset preset,
    int paperHop,
    ScorerFactory jury,
    SortedMap<String, Feature> features) {
  /** Keeps a user's names apart from the built-in ones, those of later releases included. */
  public static final String OWN_PREFIX = "own.";

  /** With none but the built-in features. */
  public Plan(
      Derivation derivation,
      Set<EventKind> kinds,
      Mains mains,
      Preset preset,
      int paperHop,
      ScorerFactory jury) {
    this(derivation, kinds, mains, preset, paperHop, jury, Collections.emptySortedMap());
  }

  /** Refuses a name that a model could not store, or that is taken. */
  public static void addFeature(Map<String, Feature> features, String name, Feature feature) {
    if (!name.matches("\\w{1,64}")) {
      throw new IllegalArgumentException(
          "a feature's name must be 1 to 64 letters, digits or underscores, unlike '" + name + "'");
    }
    if (features.putIfAbsent(name, Objects.requireNonNull(feature, "feature")) != null) {
      throw new IllegalArgumentException("two features are named '" + name + "'");
    }
  }

  /** The channels that are searched. */
  public SignalSpec channels() {
    return derivation.output();
  }
}
