package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.augment.PatternAugmentation;
import dev.sharpwave.train.internal.augment.SeizureAugmentation;
import dev.sharpwave.train.internal.learn.tree.XgBoost;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.recipe.Examples;
import dev.sharpwave.train.internal.recipe.Folds;
import dev.sharpwave.train.internal.recipe.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The recipes of the shipped judges of changes and of lasting patterns. */
public final class SeizureTraining {
  private static final int FOLDS = 10;
  private static final ClassifierRole CHANGE = ClassifierRole.confirming(EventKind.SEIZURE);
  private static final ClassifierRole LASTING = ClassifierRole.lasting(EventKind.SEIZURE);

  /** A pattern's features move slowly, so seconds that follow each other teach the same thing. */
  private static final int PATTERNS_ONE_IN = 5;

  private final List<MarkedFile> files;
  private final Folds folds;
  private final Recipe recipe;
  private final Map<ClassifierRole, Examples> examples;

  SeizureTraining(List<MarkedFile> files) throws IOException {
    this.files = files;
    folds = new Folds(files, FOLDS);
    recipe =
        new Recipe(Preset.DEFAULT, Set.of(EventKind.SEIZURE))
            .learner(CHANGE, new XgBoost(250, 12, 0.15, 2, 0.3), 0.24)
            // Larger trees learn what the few patients look like between their seizures.
            .learner(LASTING, new XgBoost(120, 6, 0.15, 2, 0.3), 0.22);
    // A clip of a pattern has no change to show, and no mark of where a seizure lies.
    List<MarkedFile> timed =
        files.stream().filter(file -> PatternAugmentation.patternOf(file).isEmpty()).toList();
    examples =
        recipe.augmentation(new SeizureAugmentation()).collect(timed, folds, (file, status) -> {});
    examples.putAll(
        recipe
            .asking(ClassifierRole.Question.LASTING)
            .augmentation(new PatternAugmentation(files))
            .selection(all -> all.oneIn(PATTERNS_ONE_IN))
            .collect(files, folds, (file, status) -> {}));
  }

  /** Both judges, from all but one fold. */
  ModelContents train(int heldOutFold, String credit) {
    String card =
        "seizure: boosted trees, from %s.\nseizure_lasting: boosted trees, from %s.\nBoth are out of %s;\n  with simulated mishaps and seizures laid over them.\n"
            .formatted(examples.get(CHANGE), examples.get(LASTING), credit);
    return recipe.fit(examples, heldOutFold, ModelContents.EMPTY, card);
  }

  /**
   * For scripts/seizures.py: takes a folder and the recordings, and writes there folds.tsv, a model
   * for each fold that has not seen it, and all.swm, which has seen them all.
   */
  public static void main(String[] args) throws IOException {
    var training =
        new SeizureTraining(ShippedModels.read(Arrays.asList(args).subList(1, args.length)));
    List<ModelContents> models =
        IntStream.range(Folds.NONE, FOLDS)
            .parallel()
            .mapToObj(fold -> training.train(fold, ShippedModels.ALL_SEIZURES_CREDIT))
            .toList();
    for (int fold = Folds.NONE; fold < FOLDS; fold++) {
      String name = fold == Folds.NONE ? "all.swm" : "fold-" + fold + ".swm";
      models.get(fold - Folds.NONE).save(Path.of(args[0], name));
    }
    training.folds.write(training.files, Path.of(args[0], "folds.tsv"));
  }
}
