package dev.sharpwave.train.internal.shipped;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.recipe.Examples;
import dev.sharpwave.train.internal.recipe.Folds;
import dev.sharpwave.train.internal.recipe.Recipe;
import dev.sharpwave.train.internal.recipe.SeizureAugmentation;
import dev.sharpwave.train.internal.recipe.SimulatedPatients;
import dev.sharpwave.train.internal.recipe.SpikeAugmentation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Trains the models that ship inside core. It gives the same bytes every time. */
public final class ShippedModels {
  private static final int PATIENTS = 360;
  private static final int PAPER_PATIENTS = 24;
  private static final ModelContents EMPTY = new ModelContents("", Map.of(), Map.of());

  private static final String HEALTHY_CREDIT =
      "the scalp EEG of 7 healthy people (S00 to S06 of \"EEG during mental arithmetic\", Zyma et"
          + " al. 2019, ODC-By 1.0), with simulated spikes planted in it";
  private static final String SEIZURES_CREDIT =
      "clips of the Siena Scalp EEG Database (Detti et al. 2020, CC BY 4.0) and of CHB-MIT (Shoeb"
          + " 2009, ODC-By 1.0), with their clinicians' seizure marks, and \"EEG during mental"
          + " arithmetic\" (Zyma et al. 2019, ODC-By 1.0)";

  private ShippedModels() {}

  /** Takes {@code spikes} or {@code seizures}, the folder to write to, and the recordings. */
  public static void main(String[] args) throws IOException {
    List<MarkedFile> files = read(Arrays.asList(args).subList(2, args.length));
    for (Preset preset : Preset.values()) {
      if (args[0].equals("seizures")) {
        seizures(preset, files).save(Path.of(args[1], ShippedModel.seizureFileName(preset)));
      } else {
        spikesAndHfos(preset, files).save(Path.of(args[1], ShippedModel.fileName(preset)));
      }
    }
  }

  static List<MarkedFile> read(List<String> names) throws IOException {
    List<MarkedFile> files = new ArrayList<>();
    for (String name : names) {
      files.add(MarkedFile.of(Path.of(name)));
    }
    return files;
  }

  /** The paper's preset learns from the clips as they are. */
  static Recipe seizureRecipe(Preset preset) {
    Recipe recipe = new Recipe(preset, Set.of(EventKind.SEIZURE));
    return preset == Preset.PAPER
        ? recipe
        : recipe.augmentation(new SeizureAugmentation()).keepOneIn(5);
  }

  private static Model seizures(Preset preset, List<MarkedFile> files) throws IOException {
    Recipe recipe = seizureRecipe(preset);
    var examples = recipe.collect(files, new Folds(files, 1), (file, status) -> {});
    String card = describe(recipe, examples, ",\n  out of " + SEIZURES_CREDIT);
    return recipe.fit(examples, Folds.NONE, EMPTY, card);
  }

  private static Model spikesAndHfos(Preset preset, List<MarkedFile> healthy) throws IOException {
    Recipe recipe = new Recipe(preset, Set.of(EventKind.SPIKE, EventKind.HFO));
    List<MarkedFile> files = List.of();
    String sources = SimulatedPatients.describe(PAPER_PATIENTS);
    recipe.simulatedPatients(PAPER_PATIENTS);
    if (preset == Preset.DEFAULT) {
      files = healthy;
      sources = SimulatedPatients.describe(PATIENTS) + ";\n  " + HEALTHY_CREDIT;
      recipe
          .simulatedPatients(PATIENTS)
          .augmentation(new SpikeAugmentation())
          .threshold(EventKind.SPIKE, 0.6);
    }
    var examples = recipe.collect(files, new Folds(files, 1), (file, status) -> {});
    String card =
        "Sharpwave's shipped model for the %s preset.\nLearned from:\n  %s.\n"
                .formatted(ShippedModel.name(preset), sources)
            + describe(recipe, examples, "")
            + "It has seen no patient's marked events. Its scores are in docs/accuracy.md.\n";
    return recipe.fit(examples, Folds.NONE, EMPTY, card);
  }

  private static String describe(
      Recipe recipe, Map<ClassifierRole, Examples> examples, String origin) {
    StringBuilder lines = new StringBuilder();
    examples.forEach(
        (role, all) ->
            lines.append(
                "%s: %s trees, from %s%s.\n"
                    .formatted(role.key(), recipe.forest(role).trees(), all, origin)));
    return lines.toString();
  }
}
