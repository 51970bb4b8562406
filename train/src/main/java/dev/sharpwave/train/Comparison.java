package dev.sharpwave.train;

import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.feature.internal.PaperFeature;
import dev.sharpwave.train.internal.compare.Windows;
import dev.sharpwave.train.internal.learn.FeatureTable;
import dev.sharpwave.train.internal.papers.PaperClassifiers;
import dev.sharpwave.train.internal.validate.CrossValidation;
import dev.sharpwave.train.internal.validate.CrossValidation.Outcome;
import dev.sharpwave.train.internal.validate.GroupedFolds;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cross-validates the 11 classifiers of Chaibi et al. (2023), and their majority vote, on balanced
 * windows of marked recordings. For one thread at a time.
 *
 * <p>Tribuo logs each tree at INFO, under {@code org.tribuo} in {@code java.util.logging}. A run
 * also turns off the printing of LIBSVM and LIBLINEAR, whose switches are static.
 *
 * <p>The paper names no scaling and no ranker of features. Here each fold standardises its
 * features, since the SVM, kNN and MLP depend on their sizes, and ranks them by logistic
 * regression. The paper proposes the vote, but does not test it.
 *
 * <p>Each mark has a background window on its own channel, at least 150 ms from any event there,
 * and artifacts count as background. Of over 2,000 marks, about 2,000 are drawn. Below 1250 Hz, the
 * HFO band ends at 250 Hz.
 */
public final class Comparison {
  private static final int FOLDS = 10;
  private static final int TRIALS = 10;
  private static final List<Integer> SWEEP_DB = List.of(-10, -5, 0, 5, 10, 15, 20);
  private static final int SPIKE_FEATURES = 2;
  private static final int HFO_FEATURES = 3;

  private record Task(
      EventKind kind, Windows windows, FeatureTable table, CrossValidation validation) {}

  private final List<MarkedRecording> recordings;
  private final Set<EventKind> kinds = EnumSet.noneOf(EventKind.class);
  private boolean byPatient;
  private boolean noiseSweep;
  private OptionalInt keep = OptionalInt.empty();
  private long seed = 1;
  private Consumer<String> warnings = warning -> {};
  private DoubleConsumer progress = share -> {};

  private Comparison(List<MarkedRecording> recordings) {
    this.recordings = List.copyOf(recordings);
  }

  /** Starts with stratified 10-fold validation, no added noise, and the seed 1. */
  public static Comparison on(List<MarkedRecording> recordings) {
    return new Comparison(recordings);
  }

  /** The kinds to tell from background. With none, every kind that has enough marks. */
  public Comparison kinds(EventKind... kinds) {
    if (Stream.of(kinds).anyMatch(kind -> !Detectors.of(kind).isPerChannel())) {
      throw new IllegalArgumentException(
          "the comparison is of spikes and HFOs, in windows too short for seizures and runs of discharges");
    }
    this.kinds.clear();
    this.kinds.addAll(List.of(kinds));
    return this;
  }

  /** Whether each {@link MarkedRecording#patient} stays within one of up to 10 folds. */
  public Comparison byPatient(boolean byPatient) {
    this.byPatient = byPatient;
    return this;
  }

  /**
   * Whether to add scores in white noise, from -10 to 20 dB in steps of 5, over 10 trials.
   *
   * <p>The paper does not say what a trial trains on. Here each one trains in noise and tests on
   * one fold, so ten trials test every window once. The ratio is to the whole channel's variance.
   */
  public Comparison noiseSweep(boolean noiseSweep) {
    this.noiseSweep = noiseSweep;
    return this;
  }

  /** How many of the 13 features to keep. The default is the paper's: 2 for spikes, 3 for HFOs. */
  public Comparison keepFeatures(int count) {
    if (count < 1 || count > PaperFeature.ALL.size()) {
      throw new IllegalArgumentException(
          "1 to %s features can be kept, not %s".formatted(PaperFeature.ALL.size(), count));
    }
    keep = OptionalInt.of(count);
    return this;
  }

  /** For the background, the folds, the noise and the classifiers. */
  public Comparison seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Is told, on the thread that runs, of marks and kinds that are left out. */
  public Comparison onWarning(Consumer<String> warnings) {
    this.warnings = Objects.requireNonNull(warnings);
    return this;
  }

  /** Is told, on the thread that runs, what share of the work is done, up to 1. */
  public Comparison onProgress(DoubleConsumer progress) {
    this.progress = Objects.requireNonNull(progress);
    return this;
  }

  /**
   * Works on the caller's fork-join pool, or else the common one, and waits for the scores. They do
   * not depend on the threads.
   *
   * @throws IllegalArgumentException if there are too few events or patients for the folds
   * @throws IOException if a recording cannot be read, or the thread is interrupted
   */
  public List<ClassifierScore> run() throws IOException {
    requireDistinctFiles();
    List<Task> tasks = tasks();
    List<OptionalDouble> levels = new ArrayList<>(List.of(OptionalDouble.empty()));
    if (noiseSweep) {
      SWEEP_DB.forEach(snrDb -> levels.add(OptionalDouble.of(snrDb)));
    }
    List<ClassifierScore> scores = new ArrayList<>();
    int done = 0;
    for (Task task : tasks) {
      for (OptionalDouble snrDb : levels) {
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException("stopped before the end");
        }
        scores.addAll(score(task, snrDb));
        done++;
        progress.accept((double) done / (tasks.size() * levels.size()));
      }
    }
    return List.copyOf(scores);
  }

  private void requireDistinctFiles() throws IOException {
    Set<Path> seen = new HashSet<>();
    for (MarkedRecording recording : recordings) {
      if (!seen.add(recording.recording().toRealPath())) {
        throw new IllegalArgumentException(
            recording.recording() + " is given twice, so its events would be tested on themselves");
      }
    }
  }

  private List<Task> tasks() throws IOException {
    List<Task> tasks = new ArrayList<>();
    List<String> lacks = new ArrayList<>();
    for (EventKind kind : kinds.isEmpty() ? EnumSet.of(EventKind.SPIKE, EventKind.HFO) : kinds) {
      var windows =
          new Windows(
              recordings.stream().map(MarkedRecording::file).toList(), kind, seed, warnings);
      if (windows.separateEvents() >= FOLDS) {
        tasks.add(task(kind, windows));
      } else {
        lacks.add(
            "comparing needs %s separate %s events, and there are %s"
                .formatted(FOLDS, kind.label(), windows.separateEvents()));
      }
    }
    if (tasks.isEmpty() || (!kinds.isEmpty() && !lacks.isEmpty())) {
      throw new IllegalArgumentException(String.join("; ", lacks));
    }
    lacks.forEach(warnings);
    return tasks;
  }

  private Task task(EventKind kind, Windows windows) {
    List<String> patients = windows.patients().stream().distinct().toList();
    if (byPatient && patients.size() < 2) {
      throw new IllegalArgumentException(
          "folds by patient need two patients, but by the files' names every %s is from %s"
              .formatted(kind.label(), patients.get(0)));
    }
    FeatureTable table = windows.table();
    GroupedFolds folds =
        byPatient
            ? new GroupedFolds(table, windows.patients(), Math.min(FOLDS, patients.size()), seed)
            : new GroupedFolds(table, windows.groups(), FOLDS, seed);
    int kept = keep.orElse(kind == EventKind.SPIKE ? SPIKE_FEATURES : HFO_FEATURES);
    return new Task(
        kind, windows, table, new CrossValidation(PaperClassifiers.all(seed), folds, kept));
  }

  private List<ClassifierScore> score(Task task, OptionalDouble snrDb) {
    List<Outcome> outcomes =
        snrDb.isPresent()
            ? inNoise(task, snrDb.getAsDouble())
            : task.validation().run(task.table());
    List<String> names = task.validation().names();
    return IntStream.range(0, names.size())
        .mapToObj(
            place ->
                new ClassifierScore(
                    names.get(place), task.kind(), snrDb, task.table().size(), outcomes, place))
        .toList();
  }

  /** Each trial has its own noise, which every level shares, and holds out the next fold. */
  private List<Outcome> inNoise(Task task, double snrDb) {
    long[] seeds = new SplittableRandom(seed).longs(TRIALS).toArray();
    int folds = task.validation().folds().count();
    return IntStream.range(0, TRIALS)
        .parallel()
        .mapToObj(
            t -> task.validation().holdOut(task.windows().noisyTable(snrDb, seeds[t]), t % folds))
        .toList();
  }
}
