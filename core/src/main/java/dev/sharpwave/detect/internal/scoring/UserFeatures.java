package dev.sharpwave.detect.internal.scoring;

import dev.sharpwave.detect.Feature;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The features that a user has added, in the order of their names. Immutable. */
public final class UserFeatures {
  public static final UserFeatures NONE = new UserFeatures(new TreeMap<>());

  /** Keeps a user's names apart from the built-in ones, those of later releases included. */
  private static final String PREFIX = "own.";

  private final SortedMap<String, Feature> byName;

  private UserFeatures(SortedMap<String, Feature> byName) {
    this.byName = byName;
  }

  /** These and one more. Refuses a name that a model could not store, or that is taken. */
  public UserFeatures with(String name, Feature feature) {
    if (!name.matches("\\w{1,64}")) {
      throw new IllegalArgumentException(
          "a feature's name must be 1 to 64 letters, digits or underscores, unlike '" + name + "'");
    }
    SortedMap<String, Feature> more = new TreeMap<>(byName);
    if (more.put(name, Objects.requireNonNull(feature, "feature")) != null) {
      throw new IllegalArgumentException("two features are named '" + name + "'");
    }
    return new UserFeatures(more);
  }

  public boolean has(String name) {
    return byName.containsKey(name);
  }

  /** The name by which a model knows a feature, the user's or a built-in one. */
  public String storedName(String name) {
    return has(name) ? PREFIX + name : name;
  }

  public List<String> storedNames() {
    return byName.keySet().stream().map(this::storedName).toList();
  }

  public List<Feature> features() {
    return List.copyOf(byName.values());
  }
}
