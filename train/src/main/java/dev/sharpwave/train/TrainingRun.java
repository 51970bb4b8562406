package dev.sharpwave.train;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Feature;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.Coverage;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.model.Model;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.internal.Detections;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.recipe.ExampleCollector;
import dev.sharpwave.train.internal.recipe.Examples;
import dev.sharpwave.train.internal.recipe.ShippedRecipe;
import dev.sharpwave.train.internal.recipe.TrueEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One training: gathers the examples, fits, cross-validates, and writes the card. */
final class TrainingRun {
  private static final int FEWEST_EXAMPLES = 10;

  private final List<MarkedRecording> recordings;
  private final Set<EventKind> kinds;
  private final Preset preset;
  private final Mains mains;
  private final SortedMap<String, Feature> features;
  private final Function<ClassifierRole, Learner> learner;
  private final Folds folds;
  private final ModelContents shipped;

  TrainingRun(
      List<MarkedRecording> recordings,
      Set<EventKind> asked,
      Preset preset,
      Mains mains,
      SortedMap<String, Feature> features,
      Function<ClassifierRole, Learner> learner) {
    this.recordings = recordings;
    this.preset = preset;
    this.mains = mains;
    this.features = features;
    this.learner = learner;
    kinds = marked(asked);
    folds = new Folds(recordings);
    shipped = ModelContents.of(ShippedModel.of(preset));
  }

  Model train(String learnerName, BiConsumer<MarkedRecording, Status> statuses) throws IOException {
    Map<ClassifierRole, Examples> examples = harvest(statuses);
    examples.forEach(TrainingRun::requireBothClasses);
    StringBuilder card = new StringBuilder();
    card.append("A model for the %s preset.\n".formatted(ShippedModel.name(preset)));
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
    card.append(crossValidate(examples));
    ScorerFactory asShipped = jury(shipped);
    card.append("The shipped model on the same recordings:\n").append(score(any -> asShipped));
    if (examples.size() < shipped.classifiers().size()) {
      card.append("The shipped model's card:\n").append(shipped.card().indent(2));
    }
    return fit(examples, -1, card.toString());
  }

  private Set<EventKind> marked(Set<EventKind> asked) {
    Set<EventKind> present =
        Arrays.stream(EventKind.values())
            .filter(kind -> recordings.stream().anyMatch(recording -> count(recording, kind) > 0))
            .collect(Collectors.toSet());
    if (present.isEmpty() || !present.containsAll(asked)) {
      String missing =
          Arrays.stream(EventKind.values())
              .filter(kind -> !present.contains(kind) && (asked.isEmpty() || asked.contains(kind)))
              .map(EventKind::label)
              .collect(Collectors.joining(" or "));
      throw new IllegalArgumentException(
          "there is only one class, background: no row of any events table has the trial_type "
              + missing);
    }
    return asked.isEmpty() ? present : asked;
  }

  private Map<ClassifierRole, Examples> harvest(BiConsumer<MarkedRecording, Status> statuses)
      throws IOException {
    List<ExampleCollector> harvests = new ArrayList<>();
    for (MarkedRecording recording : recordings) {
      List<TrueEvent> targets = TrueEvent.ofMarks(recording.marks(), recording.channels().labels());
      ExampleCollector harvest = new ExampleCollector(preset, targets, folds.within(recording));
      Detections listener = new Detections(status -> statuses.accept(recording, status));
      play(recording, montage -> harvest.engine(montage, kinds, mains, features, listener));
      harvests.add(harvest);
    }
    Map<ClassifierRole, Examples> examples = ExampleCollector.pool(harvests);
    // Early notices turn on onsets exact to a few milliseconds, which people's marks are not.
    examples.keySet().removeIf(q -> q == ClassifierRole.HFO_ONSET || !kinds.contains(q.kind()));
    return examples;
  }

  private static void requireBothClasses(ClassifierRole question, Examples examples) {
    if (Math.min(examples.eventCount(), examples.backgroundCount()) < FEWEST_EXAMPLES) {
      throw new IllegalArgumentException(
          ("there is hardly more than one class for %s: %s of its candidates lie on marks and %s"
                  + " on background, and at least %s of each are needed")
              .formatted(
                  question.key(),
                  examples.eventCount(),
                  examples.backgroundCount(),
                  FEWEST_EXAMPLES));
    }
  }

  private String crossValidate(Map<ClassifierRole, Examples> examples) throws IOException {
    for (int fold = 0; fold < folds.count(); fold++) {
      for (Examples all : examples.values()) {
        Examples rest = all.without(fold);
        if (rest.eventCount() == 0 || rest.backgroundCount() == 0) {
          return "Not scored: one of the " + folds.count() + " folds holds all of a class.\n";
        }
      }
    }
    List<ScorerFactory> heldOut =
        IntStream.range(0, folds.count()).mapToObj(fold -> jury(fit(examples, fold, ""))).toList();
    return "Scored on held-out signal, in %s:\n".formatted(folds)
        + score(recording -> new FoldJury(heldOut, folds.within(recording)));
  }

  private ModelContents fit(Map<ClassifierRole, Examples> examples, int heldOutFold, String card) {
    Map<String, Classifier> classifiers = new HashMap<>(shipped.classifiers());
    Map<String, String> settings = new HashMap<>(shipped.settings());
    examples.forEach(
        (question, all) -> {
          classifiers.put(question.key(), all.without(heldOutFold).fit(learner.apply(question)));
          settings.put(
              question.thresholdKey(),
              preset == Preset.PAPER && question != ClassifierRole.SEIZURE
                  ? ShippedRecipe.PAPER_THRESHOLD
                  : "0.5");
        });
    return new ModelContents(card, settings, classifiers);
  }

  private String score(Function<MarkedRecording, ScorerFactory> juries) throws IOException {
    Map<EventKind, Score> totals = new EnumMap<>(EventKind.class);
    for (MarkedRecording recording : recordings) {
      Detections detections = new Detections(status -> {});
      ScorerFactory jury = juries.apply(recording);
      play(
          recording,
          montage ->
              new Engine(
                  new Plan(montage, kinds, mains, preset, 1, jury, features),
                  Runnable::run,
                  1,
                  detections));
      Evaluation.scores(recording, kinds, detections.marks())
          .forEach((kind, score) -> totals.merge(kind, score, Score::plus));
    }
    StringBuilder lines = new StringBuilder();
    totals.forEach((kind, score) -> lines.append("  %s: %s\n".formatted(kind.label(), score)));
    return lines.toString();
  }

  private void play(MarkedRecording marked, Function<Derivation, Engine> engines)
      throws IOException {
    try {
      Coverage.of(marked.channels().sampleRateHz(), kinds);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(marked.recording() + ": " + e.getMessage(), e);
    }
    try (Recording recording = marked.open()) {
      Engine engine = engines.apply(Derivation.of(recording.signal(), marked.montage()));
      Playback.play(recording, (chunk, frames) -> engine.process(chunk, 0, frames), engine::skip);
      engine.finish();
    }
  }

  private static ScorerFactory jury(ModelContents model) {
    return new ModelScorers(model, ModelScorers.USUAL_SENSITIVITY);
  }

  private static String describe(MarkedRecording recording) {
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

  private static long count(MarkedRecording recording, EventKind kind) {
    return recording.marks().stream().filter(mark -> mark.trialType().equals(kind.label())).count();
  }
}
