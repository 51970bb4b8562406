package dev.sharpwave.detect.internal;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The models inside this jar, each read when it is first needed, and how models name a preset. */
public final class ShippedModel {
  /** The model setting that names the preset. */
  public static final String PRESET_KEY = "preset";

  private static final Map<Preset, Model> LOADED = new EnumMap<>(Preset.class);

  private ShippedModel() {}

  /** A preset's model, which is immutable. */
  public static synchronized Model of(Preset preset) {
    return LOADED.computeIfAbsent(preset, ShippedModel::load);
  }

  /** A model that was trained before patterns were judged gets the shipped judge of them. */
  public static ModelContents completed(ModelContents model) {
    String key = ClassifierRole.lasting(EventKind.SEIZURE).key();
    if (presetOf(model) != Preset.DEFAULT || model.classifiers().containsKey(key)) {
      return model;
    }
    ModelContents shipped = ModelContents.of(of(Preset.DEFAULT));
    Map<String, String> settings = new HashMap<>(model.settings());
    Map<String, Classifier> classifiers = new HashMap<>(model.classifiers());
    shipped.settings().entrySet().stream()
        .filter(each -> each.getKey().startsWith(key + "."))
        .forEach(each -> settings.put(each.getKey(), each.getValue()));
    classifiers.put(key, Objects.requireNonNull(shipped.classifiers().get(key)));
    return new ModelContents(model.card(), settings, classifiers);
  }

  /** A preset's name in a model's settings. */
  public static String name(Preset preset) {
    return preset.name().toLowerCase(Locale.ROOT);
  }

  /** The name of a preset's model among this package's resources. */
  public static String fileName(Preset preset) {
    return name(preset) + ".swm";
  }

  /** The name of the part of a preset's model that finds seizures, which is trained apart. */
  public static String seizureFileName(Preset preset) {
    return name(preset) + "-seizure.swm";
  }

  /** The preset that a model was trained for. */
  public static Preset presetOf(ModelContents model) {
    if (model.classifiesSegments()) {
      throw new IllegalArgumentException(
          "the model classifies segments, and detects no events; use it with classify");
    }
    String name = model.settings().getOrDefault(PRESET_KEY, name(Preset.DEFAULT));
    for (Preset preset : Preset.values()) {
      if (name(preset).equals(name)) {
        return preset;
      }
    }
    throw new IllegalArgumentException(
        "the model is for the preset '" + name + "', which this release does not have");
  }

  private static Model load(Preset preset) {
    ModelContents events = read(fileName(preset));
    ModelContents seizures = read(seizureFileName(preset));
    Map<String, String> settings = new HashMap<>(events.settings());
    settings.putAll(seizures.settings());
    Map<String, Classifier> classifiers = new HashMap<>(events.classifiers());
    classifiers.putAll(seizures.classifiers());
    return new ModelContents(events.card() + seizures.card(), settings, classifiers);
  }

  private static ModelContents read(String name) {
    try (InputStream in = ShippedModel.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException(name + " is missing from the sharpwave-core jar");
      }
      return ModelContents.of(Model.load(in, name));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
