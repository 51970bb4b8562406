package dev.sharpwave.train.internal.shipped;

import static dev.sharpwave.detect.internal.scoring.ClassifierRole.Question.CONFIRMING;
import static dev.sharpwave.detect.internal.scoring.ClassifierRole.Question.EARLY;
import static dev.sharpwave.detect.internal.scoring.ClassifierRole.Question.EARLY_SCREEN;
import static dev.sharpwave.detect.internal.scoring.ClassifierRole.Question.SCREEN;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.augment.SimulatedPatients;
import dev.sharpwave.train.internal.augment.SpikeAugmentation;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.recipe.Examples;
import dev.sharpwave.train.internal.recipe.Folds;
import dev.sharpwave.train.internal.recipe.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Trains the models that ship inside core. It gives the same bytes every time. */
public final class ShippedModels {
  private static final int PATIENTS = 560;
  private static final int PAPER_PATIENTS = 24;

  private static final String HEALTHY_CREDIT =
      "the scalp EEG of 7 healthy people (S00 to S06 of \"EEG during mental arithmetic\", Zyma et"
          + " al. 2019, ODC-By 1.0), with simulated spikes planted in it";
  private static final String SEIZURES_CREDIT =
      "clips of the Siena Scalp EEG Database (Detti et al. 2020, CC BY 4.0) and of CHB-MIT (Shoeb"
          + " 2009, ODC-By 1.0), with their clinicians' seizure marks, and \"EEG during mental"
          + " arithmetic\" (Zyma et al. 2019, ODC-By 1.0)";

  static final String ALL_SEIZURES_CREDIT =
      SEIZURES_CREDIT
          + ";\n  uncleaned EEG without seizures from Mumtaz 2016 (CC BY 4.0), Nasrabadi et al. 2020 (CC BY),"
          + " van Hees et al. 2018 (CC BY 4.0), NeuroTechX's eeg-notebooks (BSD-3-Clause),"
          + " Ma 2017 (CC BY 4.0) and Sleep-EDF (Kemp et al., ODC-By);\n  clips of intensive care by Jing et al. 2023 (ODC-By 1.0), VE-CAM-S (MIT) and Stevenson (MIT)";

  private static final String REVIEW_CREDIT =
      "uncleaned EEG from Mumtaz 2016 (CC BY 4.0) and NeuroTechX's eeg-notebooks (BSD-3-Clause), and the EEG and ECG of S00 to S06 of Zyma et al. 2019 (ODC-By 1.0), with simulated discharges laid over them";

  private ShippedModels() {}

  /**
   * Takes what to train ({@code spikes}, {@code spike-review}, {@code seizures} or {@code
   * paper-seizures}), the folder to write to, and the recordings.
   */
  public static void main(String[] args) throws IOException {
    List<MarkedFile> files = read(Arrays.asList(args).subList(2, args.length));
    switch (args[0]) {
      case "seizures" ->
          new SeizureTraining(files)
              .train(Folds.NONE, ALL_SEIZURES_CREDIT)
              .save(Path.of(args[1], ShippedModel.seizureFileName(Preset.DEFAULT)));
      case "paper-seizures" ->
          paperSeizures(files).save(Path.of(args[1], ShippedModel.seizureFileName(Preset.PAPER)));
      case "spike-review" -> {
        Path model = Path.of(args[1], ShippedModel.fileName(Preset.DEFAULT));
        new SpikeReviewTraining(ModelContents.of(Model.load(model)), files)
            .train(Folds.NONE, REVIEW_CREDIT)
            .save(model);
      }
      default -> {
        for (Preset preset : Preset.values()) {
          spikesAndHfos(preset, files).save(Path.of(args[1], ShippedModel.fileName(preset)));
        }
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
  private static Model paperSeizures(List<MarkedFile> files) throws IOException {
    Recipe recipe = new Recipe(Preset.PAPER, Set.of(EventKind.SEIZURE));
    var examples = recipe.collect(files, new Folds(files, 1), (file, status) -> {});
    String card = describe(recipe, examples, ",\n  out of " + SEIZURES_CREDIT);
    return recipe.fit(examples, Folds.NONE, ModelContents.EMPTY, card);
  }

  private static Model spikesAndHfos(Preset preset, List<MarkedFile> healthy) throws IOException {
    Recipe recipe = new Recipe(preset, Set.of(EventKind.SPIKE, EventKind.HFO));
    List<MarkedFile> files = List.of();
    String sources = SimulatedPatients.describe(PAPER_PATIENTS);
    recipe.simulatedPatients(PAPER_PATIENTS);
    if (preset == Preset.DEFAULT) {
      files = healthy;
      ClassifierRole spike = ClassifierRole.confirming(EventKind.SPIKE);
      sources = SimulatedPatients.describe(PATIENTS) + ";\n  " + HEALTHY_CREDIT;
      recipe
          .simulatedPatients(PATIENTS)
          .asking(CONFIRMING, EARLY, SCREEN, EARLY_SCREEN)
          .augmentation(new SpikeAugmentation())
          .learner(spike, new SpikeLearner(recipe.forest(spike)), 0.55)
          .threshold(EventKind.HFO, 0.345);
    }
    var examples = recipe.collect(files, new Folds(files, 1), (file, status) -> {});
    String card =
        "Sharpwave's shipped model for the %s preset.\nLearned from:\n  %s.\n"
                .formatted(ShippedModel.name(preset), sources)
            + describe(recipe, examples, "")
            + "It has seen no patient's marked spikes or HFOs.\n";
    return recipe.fit(examples, Folds.NONE, ModelContents.EMPTY, card);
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
