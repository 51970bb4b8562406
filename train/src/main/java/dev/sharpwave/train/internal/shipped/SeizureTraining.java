package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.seizure.rhythm.RhythmFeatures;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.augment.Mishap;
import dev.sharpwave.train.internal.augment.SeizureAugmentation;
import dev.sharpwave.train.internal.learn.tree.XgBoost;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.recipe.Examples;
import dev.sharpwave.train.internal.recipe.Folds;
import dev.sharpwave.train.internal.recipe.Recipe;
import dev.sharpwave.train.internal.recipe.Trial;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The recipe of the shipped judge of changes. */
final class SeizureTraining {
  static final int FOLDS = 10;

  private static final ClassifierRole ROLE = ClassifierRole.confirming(EventKind.SEIZURE);
  private static final XgBoost BOOSTING = new XgBoost(200, 12, 0.17, 2);

  /**
   * A higher one loses seizures and hardly any false alarms, most of which are the onset of
   * anaesthesia and get very high votes.
   */
  private static final double THRESHOLD = 0.44;

  /** Seconds that follow each other teach much the same thing. */
  private static final int BACKGROUND_ONE_IN = 6;

  /** A rise in gain is the mishap most like a seizure, so more of its loud seconds are learned. */
  private static final int LOUDER_ONE_IN = 4;

  private static final int MOST_EVENTS_PER_CLIP = 15;

  /** In doublings of power. A marked second that shows less would teach the patient's looks. */
  private static final float LEAST_VISIBLE_RISE = 0.6f;

  final Folds folds;

  private final List<MarkedFile> files;
  private final Recipe recipe;
  private final List<Trial> trials;

  SeizureTraining(List<MarkedFile> files) throws IOException {
    this.files = files;
    folds = new Folds(files, FOLDS);
    recipe =
        new Recipe(Preset.DEFAULT, Set.of(EventKind.SEIZURE))
            .augmentation(new SeizureAugmentation())
            .selection(SeizureTraining::select)
            .threshold(EventKind.SEIZURE, THRESHOLD)
            .learner(BOOSTING);
    trials = recipe.trials(files, folds, (file, status) -> {});
  }

  private static Examples select(Examples all, String variant) {
    int rise = all.featureNames().indexOf(RhythmFeatures.ABOVE_RANGE + "_3");
    Examples visible = all.where(example -> example.features()[rise] >= LEAST_VISIBLE_RISE);
    Examples background = all.where(example -> !example.event());
    Examples selected = background.evenly(background.backgroundCount() / BACKGROUND_ONE_IN);
    if (variant.equals(Mishap.GAIN.name())) {
      selected.addAll(visible.evenly(visible.backgroundCount() / LOUDER_ONE_IN));
    }
    return selected.addAll(visible.where(Examples.Example::event).evenly(MOST_EVENTS_PER_CLIP));
  }

  int foldOf(MarkedFile file) {
    return folds.within(file).applyAsInt(0);
  }

  /** A model that has learned from only some of the recordings. */
  ModelContents train(Predicate<MarkedFile> used, Function<Examples, String> card) {
    var examples =
        recipe.pool(trials.stream().filter(trial -> used.test(files.get(trial.file()))).toList());
    return recipe.fit(
        examples,
        Folds.NONE,
        ModelContents.EMPTY,
        card.apply(Objects.requireNonNull(examples.get(ROLE))));
  }
}
