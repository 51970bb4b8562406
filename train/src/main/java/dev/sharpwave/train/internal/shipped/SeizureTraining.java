package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.seizure.SeizureDetector;
import dev.sharpwave.detect.internal.seizure.rhythm.RhythmFeatures;
import dev.sharpwave.detect.internal.seizure.vote.EvidenceRule;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.internal.augment.Mishap;
import dev.sharpwave.train.internal.augment.SeizureAugmentation;
import dev.sharpwave.train.internal.learn.tree.XgBoost;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.recipe.Examples;
import dev.sharpwave.train.internal.recipe.Folds;
import dev.sharpwave.train.internal.recipe.Recipe;
import dev.sharpwave.train.internal.recipe.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The shipped seizure model's recipe, with the choice of its threshold. The threshold is the lowest
 * at which people who were left out of the fit have few false alarms and few alarms from mishaps.
 */
final class SeizureTraining {
  static final int FOLDS = 10;

  private static final ClassifierRole ROLE = ClassifierRole.confirming(EventKind.SEIZURE);
  private static final XgBoost BOOSTING = new XgBoost(200, 12, 0.17, 2);

  /** What the threshold allows, with a margin under the aim of 2 a day. */
  private static final double FALSE_ALARMS_PER_DAY = 1;

  /**
   * Of all mishaps together, since one family has too few members to set a threshold by. The worst
   * family then has about 1 in 20.
   */
  private static final double MISHAP_ALARM_SHARE = 1 / 27.0;

  private static final double LOWEST_THRESHOLD = 0.05;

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
  private final Map<Set<Integer>, ModelContents> fits = new ConcurrentHashMap<>();

  SeizureTraining(List<MarkedFile> files) throws IOException {
    this.files = files;
    folds = new Folds(files, FOLDS);
    recipe =
        new Recipe(Preset.DEFAULT, Set.of(EventKind.SEIZURE))
            .augmentation(new SeizureAugmentation())
            .selection(SeizureTraining::select)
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

  /** A model for which only some of the recordings had any part in the fit or in the threshold. */
  ModelContents train(Predicate<MarkedFile> used, Function<Examples, String> card) {
    List<Trial> own = trials.stream().filter(trial -> used.test(files.get(trial.file()))).toList();
    List<Double> inBackground = new ArrayList<>();
    List<Double> inMishaps = new ArrayList<>();
    double seconds = 0;
    Map<Integer, List<Trial>> byFold =
        own.stream().collect(Collectors.groupingBy(trial -> foldOf(files.get(trial.file()))));
    byFold.keySet().parallelStream().forEach(fold -> fit(own, fold));
    for (Map.Entry<Integer, List<Trial>> fold : byFold.entrySet()) {
      Scorer scorer =
          new ModelScorers(fit(own, fold.getKey()), ModelScorers.USUAL_SENSITIVITY)
              .scorer(ROLE, examples(own.get(0)).featureNames());
      for (Trial trial : fold.getValue()) {
        if (trial.variant().isEmpty() && files.get(trial.file()).marks().isEmpty()) {
          inBackground.add(highestAlarmingThreshold(examples(trial), scorer));
          seconds += examples(trial).backgroundCount();
        } else if (Mishap.isNamed(trial.variant())) {
          inMishaps.add(highestAlarmingThreshold(examples(trial), scorer));
        }
      }
    }
    double threshold =
        Math.max(
            exceededBy(FALSE_ALARMS_PER_DAY * seconds / 86_400, inBackground),
            exceededBy(MISHAP_ALARM_SHARE * inMishaps.size(), inMishaps));
    ModelContents fitted = fit(own, Folds.NONE);
    Map<String, String> settings = new HashMap<>(fitted.settings());
    settings.put(
        ROLE.thresholdKey(),
        Text.plain(Math.ceil(1000 * Math.max(LOWEST_THRESHOLD, threshold)) / 1000));
    settings.put(SeizureDetector.SCALP_ONLY_KEY, "true");
    return new ModelContents(
        card.apply(Objects.requireNonNull(recipe.pool(own).get(ROLE))),
        settings,
        fitted.classifiers());
  }

  /**
   * Nested folds meet each fit twice, so fits are kept by the recordings that they learned from.
   */
  private ModelContents fit(List<Trial> from, int heldOutFold) {
    List<Trial> used =
        from.stream().filter(trial -> foldOf(files.get(trial.file())) != heldOutFold).toList();
    Set<Integer> key = used.stream().map(Trial::file).collect(Collectors.toSet());
    ModelContents known = fits.get(key);
    ModelContents fitted =
        known != null ? known : recipe.fit(recipe.pool(used), Folds.NONE, ModelContents.EMPTY, "");
    fits.put(key, fitted);
    return fitted;
  }

  private static Examples examples(Trial trial) {
    return Objects.requireNonNull(trial.examples().get(ROLE));
  }

  private static double highestAlarmingThreshold(Examples examples, Scorer scorer) {
    double[] votes =
        examples.list().stream()
            .mapToDouble(example -> scorer.vote(example.features(), 0, 0, Float.NaN))
            .toArray();
    double alarms = 0;
    for (double step = 0.5; step > 1e-4; step /= 2) {
      double threshold = alarms + step;
      var rule = new EvidenceRule(() -> threshold, 1);
      for (int second = 0; second < votes.length && !rule.isAlarm(); second++) {
        rule.add((float) votes[second], second);
      }
      alarms += rule.isAlarm() ? step : 0;
    }
    return alarms;
  }

  /** The value that so many of some others exceed, between two of them if that is a fraction. */
  private static double exceededBy(double count, List<Double> values) {
    List<Double> falling = values.stream().sorted(Comparator.reverseOrder()).toList();
    int whole = (int) count;
    return whole + 1 >= falling.size()
        ? 0
        : falling.get(whole) + (count - whole) * (falling.get(whole + 1) - falling.get(whole));
  }
}
