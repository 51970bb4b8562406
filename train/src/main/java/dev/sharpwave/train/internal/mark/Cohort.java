package dev.sharpwave.train.internal.mark;

import dev.sharpwave.detect.Preset;
import dev.sharpwave.io.Recording;
import dev.sharpwave.mark.internal.Intervals;
import dev.sharpwave.mark.internal.MarkerModel;
import dev.sharpwave.mark.internal.Profile;
import dev.sharpwave.mark.internal.Projection;
import dev.sharpwave.mark.internal.Survey;
import dev.sharpwave.model.Model;
import dev.sharpwave.train.MarkedRecording;
import dev.sharpwave.train.internal.learn.tree.XgBoost;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Patients whose seizures are known, from whom a marker is fitted or evaluated. */
public final class Cohort {
  private static final XgBoost BOOSTING = new XgBoost(120, 8, 0.1, 2.5, 1);

  private record Patient(
      String name,
      List<MarkedSpectrogram> recordings,
      Splicer splicer,
      List<LabelledInterval> examples) {}

  private final List<Patient> patients = new ArrayList<>();
  private final List<String> features;
  private final Consumer<String> warnings;

  Cohort(
      Map<String, List<MarkedSpectrogram>> recordingsByPatient,
      Preset preset,
      Consumer<String> warnings) {
    this.warnings = warnings;
    features = MarkerModel.features(preset);
    new TreeMap<>(recordingsByPatient)
        .forEach(
            (name, recordings) -> {
              var splicer = new Splicer(name, recordings);
              patients.add(
                  new Patient(
                      name,
                      recordings,
                      splicer,
                      LabelledInterval.from(splicer, new Random(name.hashCode()))));
            });
  }

  /** Reads each recording once. Their order does not change any result. */
  public static Cohort read(
      List<MarkedRecording> recordings, Preset preset, Consumer<String> warnings)
      throws IOException {
    Map<String, List<MarkedSpectrogram>> byPatient = new TreeMap<>();
    Comparator<MarkedRecording> byName =
        Comparator.comparing(each -> String.valueOf(each.recording().getFileName()));
    for (MarkedRecording marked : recordings.stream().sorted(byName).toList()) {
      String name = marked.recording().toString();
      Survey survey;
      try (Recording recording = marked.open()) {
        survey = Survey.of(recording, marked.montage(), false, preset != Preset.PAPER);
      } catch (IllegalArgumentException e) {
        throw new IOException(name + ": " + e.getMessage(), e);
      }
      survey.warnings().forEach(warning -> warnings.accept(name + ": " + warning));
      byPatient
          .computeIfAbsent(marked.patient(), patient -> new ArrayList<>())
          .add(MarkedSpectrogram.of(name, survey.spectrogram(), marked.marks()));
    }
    return new Cohort(byPatient, preset, warnings);
  }

  /** Fits a marker to every patient, with a card that ends with {@code credits}. */
  public Model fit(List<String> credits) throws IOException {
    List<MarkedSpectrogram> all =
        patients.stream().flatMap(each -> each.recordings().stream()).toList();
    String card =
        """
        Sharpwave marker of long recordings, after Grubov et al., "Epileptic EEG marking with machine learning approach".
        Learned from %s recordings of %s people: %s minutes, with %s seizures.
        Each seizure was spliced into its patient's background, which outweighs it %s to 1, and cut into intervals of %s s.
        XGBoost, %s trees of up to %s leaves, on %s.
        'sharpwave mark --evaluate' scores this recipe on patients left out. Research software, not a medical device.
        """
            .formatted(
                all.size(),
                patients.size(),
                all.stream().mapToLong(each -> each.spectrogram().seconds()).sum() / 60,
                all.stream().mapToInt(each -> each.seizures().size()).sum(),
                LabelledInterval.BACKGROUND_WEIGHT,
                LabelledInterval.INTERVAL_SECONDS.stream()
                    .map(String::valueOf)
                    .collect(Collectors.joining(", ")),
                BOOSTING.rounds(),
                BOOSTING.leaves(),
                String.join(", ", features));
    return fitTo(patients).toModel(card + String.join("\n", credits));
  }

  /**
   * Scores each patient by a marker, PCA included, that was fitted to others. Each patient with
   * seizures makes a fold, and those without are dealt out among them.
   *
   * @param backgroundSeconds how much background to splice around each seizure, or 0 to judge the
   *     recordings as they are
   */
  public List<PatientScore> evaluate(int intervalSeconds, int backgroundSeconds)
      throws IOException {
    List<Patient> seizuresFirst =
        patients.stream()
            .sorted(Comparator.comparing(each -> !hasSeizure(each.examples())))
            .toList();
    int folds = (int) patients.stream().filter(each -> hasSeizure(each.examples())).count();
    if (folds < 2) {
      throw new IllegalArgumentException(
          "leaving one patient out needs at least 2 who have a row of the trial_type 'seizure'; a"
              + " patient is a file name's sub-X, or its start up to a - or _");
    }
    List<MarkerModel> models = new ArrayList<>();
    for (int fold = 0; fold < folds; fold++) {
      int heldOut = fold;
      models.add(
          fitTo(
              IntStream.range(0, patients.size())
                  .filter(i -> i % folds != heldOut)
                  .mapToObj(seizuresFirst::get)
                  .toList()));
    }
    List<PatientScore> scores = new ArrayList<>();
    boolean anyJudged = false;
    for (Patient patient : patients) {
      List<MarkedSpectrogram> stretches =
          backgroundSeconds == 0
              ? patient.recordings()
              : patient.splicer().splice(backgroundSeconds, new Random(~patient.name().hashCode()));
      List<List<Profile>> judged =
          stretches.stream().map(each -> judge(each, intervalSeconds)).toList();
      anyJudged |= judged.stream().anyMatch(intervals -> !intervals.isEmpty());
      MarkerModel model = models.get(seizuresFirst.indexOf(patient) % folds);
      var score = new PatientScore(patient.name());
      for (int i = 0; i < stretches.size(); i++) {
        score.add(stretches.get(i), judged.get(i), model::score);
      }
      scores.add(score);
    }
    if (!anyJudged) {
      throw new IllegalArgumentException(
          "no recording is long enough to judge in intervals of " + intervalSeconds + " s");
    }
    return scores;
  }

  private List<Profile> judge(MarkedSpectrogram stretch, int intervalSeconds) {
    var intervals = new Intervals(stretch.spectrogram(), intervalSeconds);
    try {
      return intervals.profiles();
    } catch (IllegalArgumentException e) {
      warnings.accept(stretch.name() + ": " + e.getMessage() + "; its seizures count as missed");
      return List.of();
    }
  }

  private static boolean hasSeizure(List<LabelledInterval> examples) {
    return examples.stream().anyMatch(LabelledInterval::seizure);
  }

  private MarkerModel fitTo(List<Patient> included) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("stopped before the end");
    }
    List<LabelledInterval> examples =
        included.stream().flatMap(each -> each.examples().stream()).toList();
    if (!hasSeizure(examples)) {
      throw new IllegalArgumentException(
          "there is nothing to learn: no row of the trial_type 'seizure' lies on usable signal");
    }
    Projection pca =
        Projection.fit(examples.stream().map(each -> each.interval().levelsDb()).toList());
    float[] weights = new float[examples.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) examples.get(i).weight();
    }
    return new MarkerModel(
        pca,
        BOOSTING.fit(
            features,
            MarkerModel.CLASSES,
            examples.stream()
                .map(each -> Arrays.copyOf(each.interval().features(pca), features.size()))
                .toArray(float[][]::new),
            examples.stream().mapToInt(each -> each.seizure() ? 1 : 0).toArray(),
            weights));
  }
}
