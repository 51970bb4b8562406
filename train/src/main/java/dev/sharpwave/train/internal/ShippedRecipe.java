package dev.sharpwave.train.internal;

import dev.sharpwave.detect.internal.Question;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Trains the model that ships inside core. It gives the same bytes every time. */
public final class ShippedRecipe {
  private static final int PATIENTS = 240;
  private static final ForestTrainer FOREST = new ForestTrainer(20, 14, 6, 0.2, 1);
  private static final Map<Question, String> THRESHOLDS =
      Map.of(Question.SPIKE, "0.5", Question.HFO, "0.45", Question.HFO_ONSET, "0.5");

  private ShippedRecipe() {}

  /** Writes the model to the file named by the one argument. */
  public static void main(String[] args) throws IOException {
    Map<String, Classifier> classifiers = new HashMap<>();
    Map<String, String> settings = new HashMap<>();
    StringBuilder card =
        new StringBuilder(
            "Sharpwave's spike and HFO model.\nLearned from %s simulated patients.\n"
                .formatted(PATIENTS));
    SimulatedCohort.examples(PATIENTS)
        .forEach(
            (question, examples) -> {
              List<String> classes = List.of(Question.NO, Question.YES);
              classifiers.put(
                  question.key(),
                  FOREST.train(
                      examples.featureNames(), classes, examples.rows(), examples.labels()));
              settings.put(question.thresholdKey(), THRESHOLDS.getOrDefault(question, "0.5"));
              card.append(
                  "%s: %s candidates, %s of them events.\n"
                      .formatted(question.key(), examples.size(), examples.eventCount()));
            });
    new ModelContents(card.toString(), settings, classifiers).toModel().save(Path.of(args[0]));
  }
}
