package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.train.internal.learn.ForestTrainer;
import dev.sharpwave.train.internal.learn.Learner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Trains the models that ship inside core. It gives the same bytes every time. */
public final class ShippedRecipe {
  private static final int PATIENTS = 360;
  private static final int PAPER_PATIENTS = 24;
  private static final Map<ClassifierRole, String> THRESHOLDS =
      Map.of(
          ClassifierRole.SPIKE, "0.6", ClassifierRole.HFO, "0.5", ClassifierRole.HFO_ONSET, "0.5");

  /** The paper trains on balanced classes. Background is most of ours, so the vote is lower. */
  public static final String PAPER_THRESHOLD = "0.2";

  private ShippedRecipe() {}

  /** Takes the folder of healthy recordings, and the folder to write the models to. */
  public static void main(String[] args) throws IOException {
    List<ExampleCollector> harvests = new ArrayList<>(HealthyCohort.harvest(Path.of(args[0])));
    harvests.addAll(SimulatedCohort.harvest(Preset.DEFAULT, PATIENTS));
    String sources = SimulatedCohort.describe(PATIENTS) + ";\n  " + HealthyCohort.DESCRIPTION;
    fit(Preset.DEFAULT, harvests, sources, THRESHOLDS)
        .save(Path.of(args[1], ShippedModel.fileName(Preset.DEFAULT)));
    fit(
            Preset.PAPER,
            SimulatedCohort.harvest(Preset.PAPER, PAPER_PATIENTS),
            SimulatedCohort.describe(PAPER_PATIENTS),
            Map.of(ClassifierRole.SPIKE, PAPER_THRESHOLD, ClassifierRole.HFO, PAPER_THRESHOLD))
        .save(Path.of(args[1], ShippedModel.fileName(Preset.PAPER)));
  }

  /** The forest that a preset's models use: 20 trees, as in the paper. */
  public static Learner forest(Preset preset, long seed) {
    return (preset == Preset.PAPER
            ? new ForestTrainer(20, 8, 20, 0.6, seed)
            : new ForestTrainer(20, 14, 6, 0.2, seed))
        ::train;
  }

  private static Model fit(
      Preset preset,
      List<ExampleCollector> harvests,
      String sources,
      Map<ClassifierRole, String> thresholds) {
    Map<String, String> settings = new HashMap<>();
    settings.put(ShippedModel.PRESET_KEY, ShippedModel.name(preset));
    thresholds.forEach((question, vote) -> settings.put(question.thresholdKey(), vote));
    Map<String, Classifier> classifiers = new HashMap<>();
    StringBuilder card = new StringBuilder();
    card.append(
        "Sharpwave's shipped model for the %s preset.\n".formatted(ShippedModel.name(preset)));
    card.append("Learned from:\n  ").append(sources).append(".\n");
    ExampleCollector.pool(harvests)
        .forEach(
            (question, examples) -> {
              classifiers.put(question.key(), examples.fit(forest(preset, 1)));
              card.append("%s: 20 trees, from %s.\n".formatted(question.key(), examples));
            });
    card.append("It has seen no patient's marked events. Its scores are in docs/accuracy.md.\n");
    return new ModelContents(card.toString(), settings, classifiers);
  }
}
