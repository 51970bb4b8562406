package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Trains seizure models that have not seen some people, for scripts/seizures.py to test: one for
 * each fold, beside one that has seen them all.
 */
public final class SeizureValidation {
  private SeizureValidation() {}

  /** Takes the folder to write to, and the recordings. It gets folds.tsv and the models. */
  public static void main(String[] args) throws IOException {
    List<MarkedFile> files = ShippedModels.read(Arrays.asList(args).subList(1, args.length));
    var training = new SeizureTraining(files);
    for (int fold = 0; fold < training.folds.count(); fold++) {
      int heldOut = fold;
      training
          .train(file -> training.foldOf(file) != heldOut, examples -> "")
          .save(Path.of(args[0], "fold-" + fold + ".swm"));
    }
    ShippedModels.seizures(training).save(Path.of(args[0], "all.swm"));
    training.folds.write(files, Path.of(args[0], "folds.tsv"));
  }
}
