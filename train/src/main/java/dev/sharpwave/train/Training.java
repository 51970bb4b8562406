package dev.sharpwave.train;

import dev.sharpwave.detect.Detector;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Feature;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.model.Model;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.train.internal.learn.TribuoLearner;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.recipe.Recipe;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;

/**
 * Trains a model on marked recordings. Whatever is not marked is taken for background, so a kind of
 * event must be marked wherever it occurs. {@link Adaptation} learns from partial marks.
 *
 * <p>For one thread at a time. The same recordings and settings give the same model.
 *
 * <p>A mark shorter than 40 ms, such as one click, is widened to that. The first 3 s of a seizure
 * and the 30 s after it teach nothing. Early notices of HFOs keep the shipped classifier, because
 * they need more exact onsets than people mark.
 */
public final class Training {
  private final List<MarkedRecording> recordings;
  private UserFeatures features = UserFeatures.NONE;
  private Set<EventKind> kinds = Set.of();
  private Preset preset = Preset.DEFAULT;
  private Mains mains = Mains.AUTO;
  private long seed = 1;
  private @Nullable Supplier<Trainer<Label>> trainers;
  private BiConsumer<MarkedRecording, Status> statuses = (recording, status) -> {};

  private Consumer<String> warnings = warning -> {};

  private Training(List<MarkedRecording> recordings) {
    this.recordings = recordings;
  }

  /** Starts the settings of a training on one or more recordings. */
  public static Training on(List<MarkedRecording> recordings) {
    if (recordings.isEmpty()) {
      throw new IllegalArgumentException("training needs at least one recording");
    }
    return new Training(List.copyOf(recordings));
  }

  /**
   * Learns only these kinds. By default it learns every kind that has marks. For the others, the
   * model keeps the shipped classifiers.
   */
  public Training kinds(EventKind... kinds) {
    if (kinds.length == 0) {
      throw new IllegalArgumentException("name at least one kind of event to learn");
    }
    this.kinds = EnumSet.copyOf(List.of(kinds));
    return this;
  }

  /** Trains for this preset's features. */
  public Training preset(Preset preset) {
    this.preset = Objects.requireNonNull(preset, "preset");
    return this;
  }

  /** Says which mains hum to remove. By default it is found on each channel. */
  public Training mains(Mains mains) {
    this.mains = Objects.requireNonNull(mains, "mains");
    return this;
  }

  /**
   * Also learns from a feature of your own. The model then needs it, under the same name, in {@link
   * Detector.Builder#feature}.
   *
   * @throws IllegalArgumentException if you gave the name before, or it is not one word
   */
  public Training feature(String name, Feature feature) {
    features = features.with(name, feature);
    return this;
  }

  /** Seeds the forest. */
  public Training seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Uses any Tribuo classifier in place of the forest. The model then works in a detector, but
   * allocates as it predicts and cannot be saved. The supplier is called once for each fit.
   */
  public Training classifier(Supplier<Trainer<Label>> trainers) {
    this.trainers = Objects.requireNonNull(trainers, "trainers");
    return this;
  }

  /** Tells of whatever could not be searched, and so was not learned from. */
  public Training onStatus(BiConsumer<MarkedRecording, Status> statuses) {
    this.statuses = Objects.requireNonNull(statuses, "statuses");
    return this;
  }

  /** Tells of marks that look partial, and of a model that scores worse than the shipped one. */
  public Training onWarning(Consumer<String> warnings) {
    this.warnings = Objects.requireNonNull(warnings, "warnings");
    return this;
  }

  /**
   * Reads each recording three times, and trains on the common fork-join pool. The model's card
   * gives its cross-validated scores beside those of the shipped model.
   *
   * @throws IllegalArgumentException if the marks leave only one class, or a rate is too low
   */
  public Model run() throws IOException {
    List<MarkedFile> files = recordings.stream().map(MarkedRecording::file).toList();
    Recipe recipe =
        new Recipe(preset, TrainingRun.markedKinds(files, kinds))
            .mains(mains)
            .features(features)
            .seed(seed);
    String learnerName = "a forest, seed " + seed;
    if (trainers != null) {
      recipe.learner(new TribuoLearner(trainers));
      learnerName = "Tribuo's " + trainers.get().getClass().getSimpleName();
    }
    return new TrainingRun(files, recipe, warnings)
        .train(
            learnerName,
            (file, status) -> statuses.accept(recordings.get(files.indexOf(file)), status));
  }
}
