package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.spike.scalp.ScalpReview;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.augment.Heartbeats;
import dev.sharpwave.train.internal.augment.ReviewAugmentation;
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

/** The recipe of the classifier that tells scalp discharges from artifacts. */
public final class SpikeReviewTraining {
  private static final int FOLDS = 5;
  private static final XgBoost BOOSTING = new XgBoost(300, 24, 0.08, 2, 1);

  private static final int WIDE_ARTIFACT_WEIGHT = 5;

  private final ModelContents base;
  private final Folds folds;
  private final Recipe recipe;
  private final Map<ClassifierRole, Examples> examples;

  /** Learns from the spikes that a model finds in recordings without any. Some must have an ECG. */
  SpikeReviewTraining(ModelContents base, List<MarkedFile> files) throws IOException {
    this.base = base;
    folds = new Folds(files, FOLDS);
    recipe =
        new Recipe(Preset.DEFAULT, Set.of(EventKind.SPIKE))
            .reviewing(base)
            .augmentation(new ReviewAugmentation(new Heartbeats(files)))
            .selection(SpikeReviewTraining::weighed)
            .learner(ClassifierRole.review(EventKind.SPIKE), BOOSTING, 0.56);
    examples = recipe.collect(files, folds, (file, status) -> {});
  }

  /**
   * An artifact that gets through on most channels gives that many false events, so it counts more.
   */
  private static Examples weighed(Examples all) {
    int share = all.featureNames().indexOf(ScalpReview.ACTIVE_SHARE);
    Examples wide = all.where(example -> !example.event() && example.features()[share] > 0.3);
    Examples weighed = all.where(example -> true);
    for (int copy = 1; copy < WIDE_ARTIFACT_WEIGHT; copy++) {
      weighed.addAll(wide);
    }
    return weighed;
  }

  /** The base model with the review added, and with a line for it in its card. */
  ModelContents train(int heldOutFold, String credit) {
    String line =
        "spike_review: boosted trees, from %s,\n  out of %s.\n"
            .formatted(examples.get(ClassifierRole.review(EventKind.SPIKE)), credit);
    return recipe.fit(examples, heldOutFold, base, base.card() + line);
  }

  /**
   * For scripts/spikes.py: takes a folder and the recordings, and writes there folds.tsv and, for
   * each fold, the shipped model with a review that has not seen that fold.
   */
  public static void main(String[] args) throws IOException {
    List<MarkedFile> files = ShippedModels.read(Arrays.asList(args).subList(1, args.length));
    var training =
        new SpikeReviewTraining(ModelContents.of(ShippedModel.of(Preset.DEFAULT)), files);
    List<ModelContents> models =
        IntStream.range(0, FOLDS)
            .parallel()
            .mapToObj(fold -> training.train(fold, "all but one fold"))
            .toList();
    for (int fold = 0; fold < FOLDS; fold++) {
      models.get(fold).save(Path.of(args[0], "fold-" + fold + ".swm"));
    }
    training.folds.write(files, Path.of(args[0], "folds.tsv"));
  }
}
