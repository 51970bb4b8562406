package dev.sharpwave.model.internal;

import dev.sharpwave.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The one implementation of {@link Model}. The maps are copied, and sorted by key.
 *
 * @param card text for people
 * @param settings whatever a detector needs to compute the features as they were in training
 * @param classifiers by name
 * @param attachments bytes that only an extra can read, such as a network's weights; never changed
 */
public record ModelContents(
    String card,
    Map<String, String> settings,
    Map<String, Classifier> classifiers,
    Map<String, byte[]> attachments)
    implements Model {
  public static final ModelContents EMPTY = new ModelContents("", Map.of(), Map.of());

  /** The setting that only a model of segments has: the name of its features. */
  public static final String SEGMENT_FEATURES_KEY = "segment.features";

  public ModelContents {
    settings = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(settings)));
    classifiers = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(classifiers)));
    attachments = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(attachments)));
  }

  /** With no attachments. */
  public ModelContents(
      String card, Map<String, String> settings, Map<String, Classifier> classifiers) {
    this(card, settings, classifiers, Map.of());
  }

  /** What a model holds. */
  public static ModelContents of(Model model) {
    if (model instanceof ModelContents contents) {
      return contents;
    }
    throw new IllegalArgumentException(
        "a model must be loaded or trained, and " + model + " is neither");
  }

  /** Whether it classifies segments, and so is no detector's. */
  public boolean classifiesSegments() {
    return settings.containsKey(SEGMENT_FEATURES_KEY);
  }

  @Override
  public void save(Path file) throws IOException {
    ModelFile.write(this, file);
  }

  @Override
  public String toString() {
    return "Model" + classifiers.keySet();
  }
}
