package dev.sharpwave.train.internal.adapt;

import dev.sharpwave.batch.internal.SearchedSpans;
import dev.sharpwave.detect.EventKind;
import dev.sharpwave.detect.Preset;
import dev.sharpwave.detect.internal.Coverage;
import dev.sharpwave.detect.internal.Detectors;
import dev.sharpwave.detect.internal.ShippedModel;
import dev.sharpwave.detect.internal.engine.Engine;
import dev.sharpwave.detect.internal.engine.Plan;
import dev.sharpwave.detect.internal.scoring.ClassifierRole;
import dev.sharpwave.detect.internal.scoring.ModelScorers;
import dev.sharpwave.detect.internal.scoring.Scorer;
import dev.sharpwave.detect.internal.scoring.ScorerFactory;
import dev.sharpwave.detect.internal.scoring.UserFeatures;
import dev.sharpwave.feature.internal.AnalysisClock;
import dev.sharpwave.io.Mark;
import dev.sharpwave.io.Recording;
import dev.sharpwave.io.internal.Playback;
import dev.sharpwave.io.internal.marks.Verdicts;
import dev.sharpwave.model.internal.ModelContents;
import dev.sharpwave.signal.Mains;
import dev.sharpwave.signal.internal.Derivation;
import dev.sharpwave.train.internal.augment.TrueEvent;
import dev.sharpwave.train.internal.marks.MarkedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs the detector around a recording's verdicts, and keeps the candidates that they cover. The
 * rest of the recording is not even read.
 */
final class VerdictSearch implements ScorerFactory {
  /** Long enough for the baselines to be what they were in a search of the whole recording. */
  private static final double LEAD_SECONDS = 15;

  private static final double SEIZURE_LEAD_SECONDS = 90;
  private static final double NEAR_SECONDS = 0.02;

  /** A seizure's votes lag its signal. */
  private static final double SEIZURE_LAG_SECONDS = 3;

  /** In a reviewed span, candidates this near a true event are neither it nor background. */
  private static final double FLANK_SECONDS = 0.3;

  private static final int MOST_OF_A_TYPE = 150;

  /** One classifier's verdicts. */
  record Found(List<String> featureNames, float threshold, Map<Object, Judged> verdicts) {}

  private record Unmarked(int file, int channel, long slot) {}

  private record Marked(int file, Mark mark) {}

  final Map<ClassifierRole, Found> found = new LinkedHashMap<>();
  private final ModelContents model;
  private ModelScorers base;
  private final Preset preset;
  private final Mains mains;
  private int fileNumber;
  private List<String> labels = List.of();
  private Verdicts all = Verdicts.NONE;

  VerdictSearch(ModelContents model, Mains mains) {
    this.model = model;
    base = new ModelScorers(model, ModelScorers.USUAL_SENSITIVITY, labels);
    preset = ShippedModel.presetOf(model);
    this.mains = mains;
  }

  void add(MarkedFile file, Set<EventKind> asked) throws IOException {
    fileNumber++;
    labels = file.channels().labels();
    base = new ModelScorers(model, ModelScorers.USUAL_SENSITIVITY, labels);
    all = file.verdicts();
    Set<EventKind> kinds = Coverage.of(file.channels(), Set.of()).kinds();
    kinds.retainAll(asked);
    for (boolean seizures : List.of(false, true)) {
      Set<EventKind> sought =
          kinds.stream()
              .filter(kind -> (kind == EventKind.SEIZURE) == seizures)
              .filter(
                  kind ->
                      all.rows().stream()
                          .anyMatch(row -> row.isSpan() || row.kind().equals(kind.label())))
              .collect(Collectors.toSet());
      if (!sought.isEmpty()) {
        search(file, sought, seizures ? SEIZURE_LEAD_SECONDS : LEAD_SECONDS);
      }
    }
  }

  private void search(MarkedFile file, Set<EventKind> kinds, double leadSeconds)
      throws IOException {
    var spans = new SearchedSpans();
    double end = Double.NEGATIVE_INFINITY;
    for (Verdicts.Row row : chosen(kinds)) {
      double from = Math.max(0, row.mark().onsetSeconds() - leadSeconds);
      if (from > end) {
        spans.change(end, false);
        spans.change(from, true);
      }
      end = Math.max(end, row.end() + SEIZURE_LAG_SECONDS);
    }
    spans.change(end, false);
    try (Recording recording = file.open()) {
      Derivation montage = Derivation.of(recording.signal(), file.montage());
      double rateHz = recording.signal().sampleRateHz();
      var plan =
          new Plan(
              montage,
              kinds,
              Detectors.toReport(kinds, preset, AnalysisClock.samples(0.05)),
              mains,
              this,
              UserFeatures.NONE,
              List.of());
      List<Double> edges = spans.edges();
      for (int i = 0; i < edges.size(); i += 2) {
        // From a whole second, so that the seizures' votes fall where they did.
        long from = Math.round(Math.floor(edges.get(i)) * rateHz);
        var engine = new Engine(plan, event -> {});
        engine.skipQuietly(from);
        Playback.play(
            recording,
            from,
            Math.round(edges.get(i + 1) * rateHz),
            (chunk, frames) -> engine.process(chunk, 0, frames),
            engine::skip);
        engine.finish();
      }
    }
  }

  /** The rows around which to search, in order. Of very many, an even sample. */
  private List<Verdicts.Row> chosen(Set<EventKind> kinds) {
    return all.rows().stream()
        .filter(
            row -> row.isSpan() || kinds.stream().anyMatch(kind -> kind.label().equals(row.kind())))
        .collect(Collectors.groupingBy(row -> row.mark().trialType()))
        .values()
        .stream()
        .flatMap(rows -> evenly(rows, MOST_OF_A_TYPE).stream())
        .sorted(Comparator.comparingDouble(row -> row.mark().onsetSeconds()))
        .toList();
  }

  static <T> List<T> evenly(List<T> items, int most) {
    int count = Math.min(most, items.size());
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }

  @Override
  public Optional<ModelContents> model() {
    return base.model();
  }

  @Override
  public boolean asksBeyond(ClassifierRole role, List<String> featureNames) {
    return base.asksBeyond(role, featureNames);
  }

  @Override
  public Scorer scorer(ClassifierRole role, List<String> featureNames) {
    Scorer own = base.scorer(role, featureNames);
    if (role.isEarly()) {
      return own;
    }
    Found kept =
        found.computeIfAbsent(
            role, absent -> new Found(featureNames, own.threshold(), new LinkedHashMap<>()));
    return new Scorer() {
      @Override
      public float vote(float[] features, int channel, double seconds, float hz) {
        float vote = own.vote(features, channel, seconds, hz);
        boolean rejected =
            !Float.isNaN(vote)
                && featureNames.equals(kept.featureNames)
                && keep(
                    role,
                    kept,
                    channel,
                    seconds,
                    () ->
                        new Judged.Candidate(
                            Arrays.copyOf(features, featureNames.size()),
                            vote,
                            channel == Scorer.ALL_CHANNELS || role.kind() == EventKind.SEIZURE
                                ? ""
                                : labels.get(channel)),
                    vote);
        // An alarm would hold the background, and so give features that the adapted model never
        // meets.
        return rejected ? 0 : vote;
      }

      @Override
      public float threshold() {
        return own.threshold();
      }
    };
  }

  /** Says whether the candidate is rejected. */
  private boolean keep(
      ClassifierRole role,
      Found kept,
      int channel,
      double seconds,
      Supplier<Judged.Candidate> candidate,
      float vote) {
    boolean seizure = role.kind() == EventKind.SEIZURE;
    Optional<Verdicts.Row> row =
        rowAt(role, channel, seizure ? seconds - SEIZURE_LAG_SECONDS : seconds, NEAR_SECONDS);
    if (row.isPresent()) {
      Mark mark = row.get().mark();
      kept.verdicts
          .computeIfAbsent(
              new Marked(fileNumber, mark),
              absent ->
                  new Judged(row.get().accepts(), groupAt(mark.onsetSeconds()), new ArrayList<>()))
          .candidates()
          .add(candidate.get());
      return row.get().rejects();
    } else if (channel != Scorer.ALL_CHANNELS
        && vote >= kept.threshold / 4
        && all.isInReviewedSpan(Mark.of(seconds, 0, role.kind().label(), labels.get(channel), null))
        && rowAt(role, channel, seconds, seizure ? TrueEvent.AFTER_SEIZURE_SECONDS : FLANK_SECONDS)
            .isEmpty()) {
      var place =
          new Unmarked(fileNumber, seizure ? 0 : channel, (long) (seconds / (seizure ? 30 : 0.5)));
      kept.verdicts
          .computeIfAbsent(place, absent -> new Judged(false, groupAt(seconds), new ArrayList<>()))
          .candidates()
          .add(candidate.get());
      return true;
    }
    return false;
  }

  private Optional<Verdicts.Row> rowAt(
      ClassifierRole role, int channel, double seconds, double nearSeconds) {
    return (channel == Scorer.ALL_CHANNELS ? labels : List.of(labels.get(channel)))
        .stream()
            .flatMap(
                label ->
                    all
                        .on(
                            Mark.of(
                                seconds - nearSeconds,
                                2 * nearSeconds,
                                role.kind().label(),
                                label,
                                null))
                        .stream())
            .findFirst();
  }

  private long groupAt(double seconds) {
    return ((long) fileNumber << 32) + (long) seconds;
  }
}
