package dev.sharpwave.train.internal.recipe;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Listener;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.Status;
import dev.sharpwave.detect.internal.Coverage;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.EventDetector;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.model.internal.BoostedTrees;
import dev.sharpwave.model.internal.Classifier;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.Montage;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.text.internal.Text;
import dev.sharpwave.train.internal.augment.Augmentation;
import dev.sharpwave.train.internal.augment.Clip;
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
import java.util.function.BiFunction;
import java.util.function.DoubleToIntFunction;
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

  /** Windows of the paper's preset that lie closer than this teach the same thing. */
  private static final int PAPER_HOP_SAMPLES = AnalysisClock.samples(0.05);

  private final Preset preset;
  private final Set<EventKind> kinds;
  private final Map<ClassifierRole, String> thresholds = new HashMap<>();
  private Mains mains = Mains.AUTO;
  private UserFeatures features = UserFeatures.NONE;
  private long seed = 1;
  private @Nullable Learner learner;
  private @Nullable Augmentation augmentation;
  private @Nullable ScorerFactory reviewed;
  private int simulatedPatients;
  private boolean forSpeed;
  private boolean ofPatterns;
  private BiFunction<Examples, String, Examples> selection = (all, variant) -> all;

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
   * Also learns the screens that drop hopeless candidates early, which takes many examples to be
   * safe. And candidates go without their windows, which cost more time than they gain.
   */
  public Recipe forSpeed() {
    forSpeed = true;
    return this;
  }

  /** Learns only the judge of lasting patterns. */
  public Recipe ofPatterns() {
    ofPatterns = true;
    return this;
  }

  /** Learns only to review the events that a model finds. */
  public Recipe reviewing(ModelContents model) {
    reviewed = new ModelScorers(model, ModelScorers.USUAL_SENSITIVITY);
    return this;
  }

  /** Learns from only some of each trial's examples, given those and the name of its variant. */
  public Recipe selection(BiFunction<Examples, String, Examples> selection) {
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
    return pool(trials(files, folds, statuses));
  }

  /** As {@link #collect}, but keeps each recording and variant apart, with all its examples. */
  public List<Trial> trials(
      List<MarkedFile> files, Folds folds, BiConsumer<MarkedFile, Status> statuses)
      throws IOException {
    List<Trial> trials = new ArrayList<>();
    if (augmentation == null) {
      for (MarkedFile file : files) {
        var collector =
            new ExampleCollector(
                preset,
                TrueEvent.ofMarks(file),
                folds.within(file),
                0,
                reviewed,
                forSpeed,
                ofPatterns);
        search(
            file,
            collector,
            PAPER_HOP_SAMPLES,
            new Detections(status -> statuses.accept(file, status)));
        trials.add(new Trial(trials.size(), "", collector.examples()));
      }
    } else {
      trials.addAll(variantTrials(files, folds, augmentation));
    }
    trials.addAll(
        IntStream.range(0, simulatedPatients)
            .parallel()
            .mapToObj(
                i ->
                    trial(
                        -1,
                        SimulatedPatients.clip(i, preset == Preset.DEFAULT),
                        seconds -> Folds.NEVER_HELD_OUT))
            .toList());
    return trials;
  }

  /** The selected examples of some trials together, for each classifier that is to be learned. */
  public SortedMap<ClassifierRole, Examples> pool(List<Trial> trials) {
    SortedMap<ClassifierRole, Examples> all =
        new TreeMap<>(
            Comparator.comparing(ClassifierRole::kind).thenComparing(ClassifierRole::question));
    for (Trial trial : trials) {
      trial
          .examples()
          .forEach(
              (role, some) ->
                  all.computeIfAbsent(role, unused -> new Examples(some.featureNames()))
                      .addAll(
                          selection.apply(
                              role.isEarly() && role.kind() == EventKind.SPIKE
                                  ? some.evenly(some.list().size() / EARLY_SPIKE_ONE_IN)
                                  : some,
                              trial.variant())));
    }
    all.keySet()
        .removeIf(
            role -> !kinds.contains(role.kind()) || (role.isEarly() && simulatedPatients == 0));
    return all;
  }

  private List<Trial> variantTrials(List<MarkedFile> files, Folds folds, Augmentation variants)
      throws IOException {
    List<Clip> clips = new ArrayList<>();
    for (MarkedFile file : files) {
      clips.add(Clip.read(file));
    }
    return IntStream.range(0, clips.size())
        .parallel()
        .mapToObj(
            i ->
                variants
                    .of(clips, i)
                    .map(clip -> trial(i, clip, folds.within(files.get(i))))
                    .toList())
        .flatMap(List::stream)
        .toList();
  }

  private Trial trial(int file, Clip clip, DoubleToIntFunction foldAtSeconds) {
    var collector =
        new ExampleCollector(
            preset,
            clip.events(),
            foldAtSeconds,
            clip.teachesFromSeconds(),
            reviewed,
            forSpeed,
            ofPatterns);
    Set<EventKind> sought = Coverage.of(clip.signal().sampleRateHz(), Set.of()).kinds();
    sought.retainAll(kinds);
    Derivation montage = Derivation.of(clip.signal(), Montage.AS_RECORDED);
    engine(montage, sought, collector, PAPER_HOP_SAMPLES, event -> {})
        .process(clip.samples(), 0, clip.frames());
    return new Trial(file, clip.variant(), collector.examples());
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
        .filter(role -> role.question() != ClassifierRole.Question.REVIEW)
        .forEach(role -> classifiers.remove(role.screen().key()));
    examples.forEach(
        (role, all) -> {
          Classifier fitted =
              all.without(heldOutFold).fit(learner != null ? learner : forest(role)::train);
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
      return role.isEarly() ? "0.3" : "0.15";
    } else if (role.equals(EARLY_SPIKE)) {
      return "0.75";
    }
    return preset == Preset.PAPER ? "0.2" : "0.5";
  }

  /** Searches a recording as a detector with this recipe's settings would. */
  public void search(MarkedFile file, ScorerFactory scorers, Listener listener) throws IOException {
    search(file, scorers, 1, listener);
  }

  private void search(
      MarkedFile file, ScorerFactory scorers, int paperHopSamples, Listener listener)
      throws IOException {
    try {
      Coverage.of(file.channels().sampleRateHz(), kinds);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file.recording() + ": " + e.getMessage(), e);
    }
    try (Recording recording = file.open()) {
      Derivation montage = Derivation.of(recording.signal(), file.montage());
      Engine engine = engine(montage, kinds, scorers, paperHopSamples, listener);
      Playback.play(recording, (chunk, frames) -> engine.process(chunk, 0, frames), engine::skip);
      engine.finish();
    }
  }

  private Engine engine(
      Derivation montage,
      Set<EventKind> sought,
      ScorerFactory scorers,
      int paperHopSamples,
      Listener listener) {
    List<EventDetector> detectors = Detectors.toReport(sought, preset, paperHopSamples);
    return new Engine(
        new Plan(montage, sought, detectors, mains, scorers, features, List.of()), listener);
  }
}
