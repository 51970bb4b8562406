package dev.sharpwave.train;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.internal.marks.Detections;
import dev.sharpwave.train.internal.marks.MarkedFile;
import dev.sharpwave.train.internal.recipe.Examples;
import dev.sharpwave.train.internal.recipe.Folds;
import dev.sharpwave.train.internal.recipe.HeldOutScorers;
import dev.sharpwave.train.internal.recipe.Recipe;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Trains on a user's recordings, and writes a card with the cross-validated scores. */
final class TrainingRun {
  private static final int FEWEST_EXAMPLES = 10;
  private static final int MOST_FOLDS = 5;
  private static final String ADVICE =
      "train --adapt keeps what the shipped model knows, and learns only from what is marked";

  private final List<MarkedFile> recordings;
  private final Recipe recipe;
  private final Consumer<String> warnings;
  private final Folds folds;
  private final ModelContents shipped;

  TrainingRun(List<MarkedFile> recordings, Recipe recipe, Consumer<String> warnings) {
    this.warnings = warnings;
    this.recordings = recordings;
    this.recipe = recipe;
    folds = new Folds(recordings, MOST_FOLDS);
    shipped = ModelContents.of(ShippedModel.of(recipe.preset()));
  }

  Model train(String learnerName, BiConsumer<MarkedFile, Status> statuses) throws IOException {
    ScorerFactory asShipped = scorers(shipped);
    Map<EventKind, Score> ofShipped = score(any -> asShipped);
    warnOfPartialMarks(ofShipped);
    Map<ClassifierRole, Examples> examples = recipe.collect(recordings, folds, statuses);
    examples.forEach(TrainingRun::requireBothClasses);
    StringBuilder card = new StringBuilder();
    card.append("A model for the %s preset.\n".formatted(ShippedModel.name(recipe.preset())));
    card.append("Learned from:\n");
    recordings.forEach(recording -> card.append("  ").append(describe(recording)).append('\n'));
    for (String key : shipped.classifiers().keySet()) {
      String origin = "kept from the shipped model";
      for (Map.Entry<ClassifierRole, Examples> learned : examples.entrySet()) {
        if (learned.getKey().key().equals(key)) {
          origin = learnerName + ", from " + learned.getValue();
        }
      }
      card.append(key).append(": ").append(origin).append(".\n");
    }
    for (EventKind kind : ofShipped.keySet()) {
      if (Detectors.of(kind).isPerChannel()) {
        card.append(
            "%s of the %s %s marks passed the gate, and the model can find no others.\n"
                .formatted(
                    recipe.gatedMarks(kind),
                    recordings.stream().mapToLong(each -> count(each, kind)).sum(),
                    kind.label()));
      }
    }
    card.append(crossValidate(examples, ofShipped));
    card.append("The shipped model on the same recordings:\n").append(lines(ofShipped));
    if (examples.size() < shipped.classifiers().size()) {
      card.append("The shipped model's card:\n").append(shipped.card().indent(2));
    }
    return recipe.fit(examples, Folds.NONE, shipped, card.toString());
  }

  private void warnOfPartialMarks(Map<EventKind, Score> ofShipped) {
    ofShipped.forEach(
        (kind, score) -> {
          long marked = score.truePositives() + score.falseNegatives();
          if (recordings.stream().anyMatch(MarkedFile::isPartial)
              || score.falsePositives() > 2 * marked) {
            warnings.accept(
                "the %s marks look partial: there are %s, and the shipped model finds %s more. Whatever is not marked is learned as background. %s"
                    .formatted(kind.label(), marked, score.falsePositives(), ADVICE));
          }
        });
  }

  /** The kinds that were asked for, or else all that have marks. */
  static Set<EventKind> markedKinds(List<MarkedFile> recordings, Set<EventKind> asked) {
    if (!Detectors.LEARNED.containsAll(asked)) {
      throw new IllegalArgumentException("only spikes, HFOs and seizures can be learned");
    }
    Set<EventKind> present =
        Detectors.LEARNED.stream()
            .filter(kind -> recordings.stream().anyMatch(recording -> count(recording, kind) > 0))
            .collect(Collectors.toSet());
    if (present.isEmpty() || !present.containsAll(asked)) {
      String missing =
          Detectors.LEARNED.stream()
              .filter(kind -> !present.contains(kind) && (asked.isEmpty() || asked.contains(kind)))
              .map(EventKind::label)
              .collect(Collectors.joining(" or "));
      throw new IllegalArgumentException(
          "there is only one class, background: no row of any events table has the trial_type "
              + missing);
    }
    return asked.isEmpty() ? present : asked;
  }

  private static void requireBothClasses(ClassifierRole role, Examples examples) {
    if (Math.min(examples.eventCount(), examples.backgroundCount()) < FEWEST_EXAMPLES) {
      throw new IllegalArgumentException(
          ("there is hardly more than one class for %s: %s of its candidates lie on marks and %s"
                  + " on background, and at least %s of each are needed")
              .formatted(
                  role.key(), examples.eventCount(), examples.backgroundCount(), FEWEST_EXAMPLES));
    }
  }

  private String crossValidate(
      Map<ClassifierRole, Examples> examples, Map<EventKind, Score> ofShipped) throws IOException {
    for (int fold = 0; fold < folds.count(); fold++) {
      for (Examples all : examples.values()) {
        Examples rest = all.without(fold);
        if (rest.eventCount() == 0 || rest.backgroundCount() == 0) {
          return "Not scored: one of the " + folds.count() + " folds holds all of a class.\n";
        }
      }
    }
    List<ScorerFactory> heldOut =
        IntStream.range(0, folds.count())
            .mapToObj(fold -> scorers(recipe.fit(examples, fold, shipped, "")))
            .toList();
    Map<EventKind, Score> own =
        score(recording -> new HeldOutScorers(heldOut, folds.within(recording)));
    own.forEach(
        (kind, score) -> {
          double before = Objects.requireNonNull(ofShipped.get(kind)).f1();
          if (before > 0 && !(score.f1() >= before)) {
            warnings.accept(
                String.format(
                    Locale.ROOT,
                    "for the kind %s this model is worse than the shipped one, with an F1 of %.2f on held-out signal against %.2f. %s",
                    kind.label(),
                    score.f1(),
                    before,
                    ADVICE));
          }
        });
    return "Scored on held-out signal, in %s:\n".formatted(folds) + lines(own);
  }

  private Map<EventKind, Score> score(Function<MarkedFile, ScorerFactory> scorers)
      throws IOException {
    Map<EventKind, Score> totals = new EnumMap<>(EventKind.class);
    for (MarkedFile recording : recordings) {
      Detections detections = new Detections(recording.channels().sampleRateHz(), status -> {});
      recipe.search(recording, scorers.apply(recording), detections);
      Evaluation.scores(recording, recipe.kinds(), detections.marks(), detections::searched)
          .forEach((kind, score) -> totals.merge(kind, score, Score::plus));
    }
    return totals;
  }

  private static String lines(Map<EventKind, Score> totals) {
    StringBuilder lines = new StringBuilder();
    totals.forEach((kind, score) -> lines.append("  %s: %s\n".formatted(kind.label(), score)));
    return lines.toString();
  }

  private static ScorerFactory scorers(ModelContents model) {
    return new ModelScorers(model, ModelScorers.USUAL_SENSITIVITY, List.of());
  }

  private static String describe(MarkedFile recording) {
    return "%s: %s channels at %s Hz for %s s, with %s spikes, %s HFOs and %s seizures marked"
        .formatted(
            recording.recording().getFileName(),
            recording.channels().channelCount(),
            Text.plain(recording.channels().sampleRateHz()),
            Math.round(recording.seconds()),
            count(recording, EventKind.SPIKE),
            count(recording, EventKind.HFO),
            count(recording, EventKind.SEIZURE));
  }

  private static long count(MarkedFile recording, EventKind kind) {
    return recording.marks().stream().filter(mark -> mark.trialType().equals(kind.label())).count();
  }
}
