package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.ClassifierRole.Question;
import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.model.internal.BoostedTrees;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.internal.augment.Augmentation;
import dev.sharpwave.train.internal.augment.Clip;
import dev.sharpwave.train.internal.augment.SeizureAugmentation;
import dev.sharpwave.train.internal.augment.SeizureExcerpts;
import dev.sharpwave.train.internal.augment.SimulatedPatients;
import dev.sharpwave.train.internal.augment.TrueEvent;
import dev.sharpwave.train.internal.learn.Learner;
import dev.sharpwave.train.internal.learn.tree.ForestTrainer;
import dev.sharpwave.train.internal.marks.Detections;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a detector's model is trained: what it learns from, with which learners, and from which votes
 * it says yes. The examples are the candidates that the live detector itself would score. The same
 * recipe and recordings give the same model, on any number of processors.
 */
public final class Recipe {

  private static final ClassifierRole SEIZURE = ClassifierRole.confirming(EventKind.SEIZURE);

  private static final ClassifierRole EARLY_SPIKE = ClassifierRole.early(EventKind.SPIKE);

  /** Each steep slope is asked about several times, and there are millions. */
  private static final int EARLY_SPIKE_ONE_IN = 8;

  private final Preset preset;
  private final Set<EventKind> kinds;
  private final Map<ClassifierRole, String> thresholds = new HashMap<>();
  private final Map<ClassifierRole, Learner> learners = new HashMap<>();
  private final Map<EventKind, Integer> gatedMarks = new HashMap<>();
  private Mains mains = Mains.AUTO;
  private UserFeatures features = UserFeatures.NONE;
  private long seed = 1;
  private @Nullable Learner learner;
  private @Nullable Augmentation augmentation;
  private @Nullable ScorerFactory reviewed;
  private int simulatedPatients;
  private Set<Question> questions = Set.of(Question.CONFIRMING, Question.EARLY);
  private UnaryOperator<Examples> selection = all -> all;

  /** A recipe that learns some kinds from the recordings as they are, with the usual forests. */
  public Recipe(Preset preset, Set<EventKind> kinds) {
    this.preset = preset;
    this.kinds = kinds;
  }

  public Recipe mains(Mains mains) {
    this.mains = mains;
    return this;
  }

  public Recipe features(UserFeatures features) {
    this.features = features;
    return this;
  }

  /** Seeds the usual forests. */
  public Recipe seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Fits every classifier with this, in place of its usual forest. */
  public Recipe learner(Learner learner) {
    this.learner = learner;
    return this;
  }

  /** Fits one role's classifier with this, and sets the vote from which it says yes. */
  public Recipe learner(ClassifierRole role, Learner own, double vote) {
    learners.put(role, own);
    thresholds.put(role, Text.plain(vote));
    return this;
  }

  /** Sets the vote from which a kind is confirmed. */
  public Recipe threshold(EventKind kind, double vote) {
    thresholds.put(ClassifierRole.confirming(kind), Text.plain(vote));
    return this;
  }

  /** Learns from variants of each recording, which must then fit in memory. */
  public Recipe augmentation(Augmentation augmentation) {
    this.augmentation = augmentation;
    return this;
  }

  /** Also learns from simulated patients. Only their onsets are exact enough for early notices. */
  public Recipe simulatedPatients(int count) {
    simulatedPatients = count;
    return this;
  }

  /**
   * Learns to answer these questions. Screens take many examples to be safe. With them, candidates
   * go without their windows, which cost more time than they gain.
   */
  public Recipe asking(Question... asked) {
    questions = Set.of(asked);
    return this;
  }

  /** Learns only to review the events that a model finds. */
  public Recipe reviewing(ModelContents model) {
    reviewed = new ModelScorers(model, ModelScorers.USUAL_SENSITIVITY, List.of());
    return asking(Question.REVIEW);
  }

  /** Learns from only some of the examples of each recording or variant. */
  public Recipe selection(UnaryOperator<Examples> selection) {
    this.selection = selection;
    return this;
  }

  public Preset preset() {
    return preset;
  }

  public Set<EventKind> kinds() {
    return kinds;
  }

  /**
   * Gathers the examples of each classifier that is to be learned.
   *
   * @param statuses told what could not be searched, unless the recordings are augmented
   */
  public SortedMap<ClassifierRole, Examples> collect(
      List<MarkedFile> files, Folds folds, BiConsumer<MarkedFile, Status> statuses)
      throws IOException {
    List<Map<ClassifierRole, Examples>> trials = new ArrayList<>();
    Augmentation variants = augmentation;
    if (variants != null) {
      List<Clip> clips = new ArrayList<>();
      for (MarkedFile file : files) {
        clips.add(Clip.read(file));
      }
      trials.addAll(
          inParallel(
              clips.size(),
              (i, out) ->
                  variants.vary(
                      clips, i, clip -> out.add(trial(clip, kinds, folds.within(files.get(i)))))));
    } else {
      for (MarkedFile file : files) {
        var collector =
            collector(
                TrueEvent.ofMarks(file),
                folds.within(file),
                (channel, seconds) ->
                    file.bad()
                        .on(channel < 0 ? "" : file.channels().labels().get(channel))
                        .contains(seconds));
        var heard =
            new Detections(file.channels().sampleRateHz(), status -> statuses.accept(file, status));
        searcher(kinds).search(file, collector, Searcher.TEACHING_HOP_SAMPLES, heard);
        trials.add(selected(collector, ""));
        collector.gatedEvents().forEach(event -> gatedMarks.merge(event.kind(), 1, Integer::sum));
      }
      if (preset == Preset.DEFAULT && kinds.contains(EventKind.SEIZURE)) {
        trials.addAll(seizureVariants(files, folds));
      }
    }
    trials.addAll(
        inParallel(
            simulatedPatients,
            (i, out) ->
                out.add(
                    trial(
                        SimulatedPatients.clip(i, preset == Preset.DEFAULT),
                        kinds,
                        seconds -> Folds.NEVER_HELD_OUT))));
    SortedMap<ClassifierRole, Examples> all =
        new TreeMap<>(
            Comparator.comparing(ClassifierRole::kind).thenComparing(ClassifierRole::question));
    trials.forEach(trial -> trial.forEach((role, some) -> all.merge(role, some, Examples::addAll)));
    all.keySet()
        .removeIf(
            role -> !kinds.contains(role.kind()) || (role.isEarly() && simulatedPatients == 0));
    return all;
  }

  /**
   * How many marks of a kind had a candidate, in the recordings that were collected as they are.
   */
  public int gatedMarks(EventKind kind) {
    return gatedMarks.getOrDefault(kind, 0);
  }

  /** Without these, any rise in loudness would pass for a seizure. */
  private List<Map<ClassifierRole, Examples>> seizureVariants(List<MarkedFile> files, Folds folds) {
    List<SeizureExcerpts.Excerpt> excerpts = SeizureExcerpts.of(files);
    return inParallel(
        excerpts.size(),
        (i, out) -> {
          SeizureExcerpts.Excerpt excerpt = excerpts.get(i);
          int fold = folds.within(files.get(excerpt.file())).applyAsInt(excerpt.keySeconds());
          SeizureAugmentation.vary(
              excerpt.read(files),
              i,
              clip -> out.add(trial(clip, Set.of(EventKind.SEIZURE), seconds -> fold)));
        });
  }

  private static <T> List<T> inParallel(int count, BiConsumer<Integer, List<T>> job) {
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(
            i -> {
              List<T> results = new ArrayList<>();
              job.accept(i, results);
              return results;
            })
        .flatMap(List::stream)
        .toList();
  }

  private Map<ClassifierRole, Examples> trial(
      Clip clip, Set<EventKind> sought, DoubleToIntFunction foldAtSeconds) {
    var collector =
        collector(
            clip.events(),
            foldAtSeconds,
            (channel, seconds) -> seconds < clip.teachesFromSeconds());
    searcher(sought).search(clip, collector);
    return selected(collector, clip.variant());
  }

  private ExampleCollector collector(
      List<TrueEvent> events, DoubleToIntFunction foldAtSeconds, ExampleCollector.Spoiled spoiled) {
    return new ExampleCollector(preset, events, foldAtSeconds, spoiled, reviewed, questions);
  }

  private Map<ClassifierRole, Examples> selected(ExampleCollector collector, String variant) {
    Map<ClassifierRole, Examples> examples = collector.examples();
    examples.replaceAll(
        (role, all) -> {
          if (role.equals(SEIZURE) && preset == Preset.DEFAULT) {
            return SeizureLessons.select(all, variant);
          }
          boolean plenty = role.isEarly() && role.kind() == EventKind.SPIKE;
          return selection.apply(plenty ? all.oneIn(EARLY_SPIKE_ONE_IN) : all);
        });
    return examples;
  }

  /**
   * Fits the classifiers, and puts them into a model in place of its own.
   *
   * @param heldOutFold the fold to leave out, or {@link Folds#NONE}
   */
  public ModelContents fit(
      Map<ClassifierRole, Examples> examples, int heldOutFold, ModelContents base, String card) {
    Map<String, Classifier> classifiers = new HashMap<>(base.classifiers());
    Map<String, String> settings = new HashMap<>(base.settings());
    settings.put(ShippedModel.PRESET_KEY, ShippedModel.name(preset));
    // A screen suits only the classifier that it was learned with.
    examples.keySet().stream()
        .filter(role -> role.question() != Question.REVIEW)
        .forEach(role -> classifiers.remove(role.screen().key()));
    examples.forEach(
        (role, all) -> {
          Classifier fitted =
              all.without(heldOutFold)
                  .fit(
                      learners.getOrDefault(role, learner != null ? learner : forest(role)::train));
          settings.keySet().removeIf(key -> key.startsWith(role.key() + "."));
          if (fitted instanceof BoostedTrees boosted) {
            fitted = boosted.forest();
            settings.put(role.marginScaleKey(), boosted.scaleText());
          }
          classifiers.put(role.key(), fitted);
          settings.put(role.thresholdKey(), thresholds.getOrDefault(role, usualThreshold(role)));
        });
    return new ModelContents(card, settings, classifiers);
  }

  /** The usual forest of a role. One that confirms has as many trees as its paper has. */
  public ForestTrainer forest(ClassifierRole role) {
    if (role.equals(SEIZURE)) {
      return new ForestTrainer(100, 12, 10, 0.1, seed);
    }
    if (role.isScreen()) {
      return new ForestTrainer(5, 9, 40, 0.6, seed);
    }
    if (role.isEarly()) {
      // It is asked several times for each event, and a larger one notices no more of them.
      return new ForestTrainer(10, 10, 6, 0.4, seed);
    }
    return preset == Preset.PAPER
        ? new ForestTrainer(20, 8, 20, 0.6, seed)
        : new ForestTrainer(20, 14, 6, 0.2, seed);
  }

  /**
   * The paper trains on balanced windows, and background is most of ours, so its vote is lower. So
   * is that of seizures, of whose votes only the excess counts. An early spike has several chances,
   * so its vote is higher.
   */
  private String usualThreshold(ClassifierRole role) {
    if (role.equals(SEIZURE)) {
      return preset == Preset.PAPER ? "0.5" : "0.3";
    } else if (role.isScreen()) {
      return role.isEarly() ? "0.3" : "0.04";
    } else if (role.equals(EARLY_SPIKE)) {
      return "0.75";
    }
    return preset == Preset.PAPER ? "0.2" : "0.5";
  }

  /** Searches a recording as a detector with this recipe's settings would. */
  public void search(MarkedFile file, ScorerFactory scorers, Listener listener) throws IOException {
    searcher(kinds).search(file, scorers, 1, listener);
  }

  private Searcher searcher(Set<EventKind> sought) {
    return new Searcher(preset, sought, mains, features);
  }
}
