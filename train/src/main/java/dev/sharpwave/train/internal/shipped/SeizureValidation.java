package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Trains seizure models that have not seen some people, for scripts/seizures.py to test: one for
 * each fold, and one for each folder of recordings without seizures.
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
    Map<String, List<MarkedFile>> sets =
        files.stream().collect(Collectors.groupingBy(SeizureValidation::setOf));
    for (Map.Entry<String, List<MarkedFile>> set : sets.entrySet()) {
      if (set.getValue().stream().allMatch(file -> file.marks().isEmpty())) {
        training
            .train(file -> !setOf(file).equals(set.getKey()), examples -> "")
            .save(Path.of(args[0], "without-" + set.getKey() + ".swm"));
      }
    }
    training.folds.write(files, Path.of(args[0], "folds.tsv"));
  }

  private static String setOf(MarkedFile file) {
    return String.valueOf(
        Objects.requireNonNull(file.recording().toAbsolutePath().getParent()).getFileName());
  }
}
