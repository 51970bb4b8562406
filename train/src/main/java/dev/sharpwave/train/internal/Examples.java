package dev.sharpwave.train.internal;

import java.util.ArrayList;
import java.util.List;

/** Labelled feature vectors for one question. */
public final class Examples {
  private final List<String> featureNames;
  private final List<float[]> rows = new ArrayList<>();
  private final List<Boolean> events = new ArrayList<>();

  /** An empty set. */
  public Examples(List<String> featureNames) {
    this.featureNames = featureNames;
  }

  /** Adds a copy of one vector. */
  public void add(float[] features, boolean event) {
    rows.add(features.clone());
    events.add(event);
  }

  /** Adds another set's examples, and returns this one. */
  public Examples addAll(Examples other) {
    rows.addAll(other.rows);
    events.addAll(other.events);
    return this;
  }

  public List<String> featureNames() {
    return featureNames;
  }

  public float[][] rows() {
    return rows.toArray(new float[0][]);
  }

  /** One for an event, zero for background. */
  public int[] labels() {
    return events.stream().mapToInt(event -> event ? 1 : 0).toArray();
  }

  public int size() {
    return rows.size();
  }

  public int eventCount() {
    return (int) events.stream().filter(event -> event).count();
  }
}
