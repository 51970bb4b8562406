package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.augment.PatternAugmentation;
import dev.sharpwave.train.internal.learn.tree.XgBoost;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.recipe.Folds;
import dev.sharpwave.train.internal.recipe.Recipe;
import dev.sharpwave.train.internal.recipe.Trial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Adds the judge of lasting patterns to seizure models. */
public final class PatternTraining {
  private static final ClassifierRole ROLE = ClassifierRole.lasting(EventKind.SEIZURE);
  private static final XgBoost BOOSTING = new XgBoost(120, 7, 0.15, 2);

  /** Below this, the spiky background of patients with epilepsy raises alarms. */
  private static final String THRESHOLD = "0.6";

  /** The features move slowly, so seconds that follow each other teach the same thing. */
  private static final int ONE_IN = 5;

  private static final String CREDIT =
      "seizure_lasting: boosted trees, from the same recordings stretched to last, and from clips of\n  intensive care by Jing et al. 2023 (ODC-By 1.0), VE-CAM-S (MIT) and Stevenson (MIT).\n";

  private final Recipe recipe;
  private final List<Trial> trials;
  private final int[] foldOfFile;

  private PatternTraining(List<MarkedFile> files, int[] foldOfFile) throws IOException {
    this.foldOfFile = foldOfFile;
    recipe =
        new Recipe(Preset.DEFAULT, Set.of(EventKind.SEIZURE))
            .ofPatterns()
            .augmentation(new PatternAugmentation(files))
            .selection((all, variant) -> all.evenly(all.list().size() / ONE_IN))
            .learner(BOOSTING);
    trials = recipe.trials(files, new Folds(files, 1), (file, status) -> {});
  }

  /**
   * Takes a model and the recordings, and adds the judge to that model. If {@link
   * SeizureValidation} has written folds beside it, each of those gets a judge that has not seen
   * its people, and the recordings that are new join the folds.
   */
  public static void main(String[] args) throws IOException {
    Path model = Path.of(args[0]);
    Path table = model.resolveSibling("folds.tsv");
    List<MarkedFile> files = ShippedModels.read(Arrays.asList(args).subList(1, args.length));
    Map<String, Integer> folds = new HashMap<>();
    for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
      folds.put(line.split("\t", -1)[0], Integer.valueOf(line.split("\t", -1)[1]));
    }
    var byPerson = new Folds(files, SeizureTraining.FOLDS);
    int[] foldOfFile =
        files.stream()
            .mapToInt(
                file ->
                    folds.computeIfAbsent(
                        String.valueOf(file.recording().getFileName()),
                        name -> byPerson.within(file).applyAsInt(0)))
            .toArray();
    var training = new PatternTraining(files, foldOfFile);
    add(training.fit(Folds.NONE), model);
    if (Files.exists(table)) {
      for (int fold = 0; fold < SeizureTraining.FOLDS; fold++) {
        add(training.fit(fold), model.resolveSibling("fold-" + fold + ".swm"));
      }
      Files.write(
          table,
          folds.entrySet().stream()
              .map(each -> each.getKey() + "\t" + each.getValue())
              .sorted()
              .toList());
    }
  }

  private ModelContents fit(int heldOutFold) {
    List<Trial> used =
        trials.stream().filter(trial -> foldOfFile[trial.file()] != heldOutFold).toList();
    return recipe.fit(recipe.pool(used), Folds.NONE, ModelContents.EMPTY, "");
  }

  private static void add(ModelContents judge, Path file) throws IOException {
    ModelContents model = ModelContents.of(Model.load(file));
    var settings = new HashMap<>(model.settings());
    var classifiers = new HashMap<>(model.classifiers());
    settings.putAll(judge.settings());
    settings.put(ROLE.thresholdKey(), THRESHOLD);
    classifiers.putAll(judge.classifiers());
    new ModelContents(model.card().replace(CREDIT, "") + CREDIT, settings, classifiers).save(file);
  }
}
