package dev.sharpwave.model.internal;

import dev.sharpwave.model.Model;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a {@link Model} holds. The maps are copied, and sorted by key.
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
    Map<String, byte[]> attachments) {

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

  /**
   * Opens a model. Uses reflection, so that Model's API names no internal type: keep the result.
   */
  public static ModelContents of(Model model) {
    try {
      Field field = Model.class.getDeclaredField("contents");
      field.setAccessible(true);
      return (ModelContents) field.get(model);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Model's private members were renamed or removed", e);
    }
  }

  /** Wraps these contents for users. */
  public Model toModel() {
    try {
      Constructor<Model> constructor = Model.class.getDeclaredConstructor(ModelContents.class);
      constructor.setAccessible(true);
      return constructor.newInstance(this);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Model's private members were renamed or removed", e);
    }
  }
}
